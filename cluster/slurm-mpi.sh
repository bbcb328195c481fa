#!/bin/bash
# Runs telescope on all tasks of a Slurm job. Before the time limit it saves, and requeues itself.
# It does so after a crash too, and stops once two runs in a row have saved nothing new.
#
#   sbatch [OPTION...] slurm-mpi.sh PROGRAM srun|mpirun JOB --store DIR --output FILE [OPTION...]
#
# What follows the launcher goes to `PROGRAM run`. Load any modules below the #SBATCH lines.
#
#SBATCH --job-name=telescope
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@120
set -u

readonly stopped=75 # The exit status of a run that has saved its work.
readonly most_idle_runs=2
program=$1
launcher=$2
shift 2

say() { echo "telescope: $*" >&2; }

if [[ $launcher == mpirun ]]; then
  launch=(mpirun --bind-to none -n "${SLURM_NTASKS:-$SLURM_JOB_NUM_NODES}")
else
  launch=(srun --mpi="${SLURM_MPI_TYPE:-pmix}" --kill-on-bad-exit)
  if [[ -n ${SLURM_CPUS_PER_TASK:-} ]]; then
    launch+=(--cpus-per-task="$SLURM_CPUS_PER_TASK")
  else
    launch+=(--cpu-bind=none) # The ranks of a node share all that the job has there.
  fi
fi

store=. previous=''
if [[ -d $1 ]]; then store=$1; fi
for word in "$@"; do
  if [[ $previous == --store ]]; then store=$word; fi
  if [[ $word == --store=* ]]; then store=${word#--store=}; fi
  previous=$word
done

# Each run adds `started`, `saved` once it has stored new work, and `ended STATUS` unless it crashes.
# Another rank's `saved` may come last.
export TELESCOPE_JOURNAL=$store/.slurm-$SLURM_JOB_ID
{ mkdir -p -- "$store" && echo started >>"$TELESCOPE_JOURNAL"; } 2>/dev/null
own_status() {
  awk '/^started/ { s = "" } /^ended/ { s = $2 } END { print s }' 2>/dev/null <"$TELESCOPE_JOURNAL"
}
idle_runs() { awk '/^started/ { n++ } /^saved/ { n = 0 } END { print n }' <"$TELESCOPE_JOURNAL"; }
finish() {
  rm -f -- "$TELESCOPE_JOURNAL"
  exit "$status"
}

# Slurm warns only this shell. Both launchers pass USR1 on to the ranks.
child='' warned='' cancelled='' interrupted=''
forward() {
  interrupted=yes
  if [[ -n $child ]]; then kill -USR1 "$child" 2>/dev/null; fi
}
trap 'warned=yes; forward' USR1
trap 'cancelled=yes; forward' TERM

"${launch[@]}" "$program" run "$@" &
child=$!
if [[ -n $interrupted ]]; then forward; fi

# A launcher may wait long for a host that is cut off.
{
  until [[ -n $(own_status) ]]; do sleep 1; done
  sleep 7
  kill -KILL "$child"
} >/dev/null 2>&1 &
watcher=$!

# A signal ends `wait` before the child ends.
interrupted=yes
while [[ -n $interrupted ]]; do
  interrupted=''
  wait "$child"
  status=$?
done
child=''
kill "$watcher" 2>/dev/null

# A launcher that had to kill a rank reports that, whatever became of the run.
ended=$(own_status 2>/dev/null)
if [[ -n $ended ]]; then
  status=$ended
elif [[ -n $warned && $status -gt 128 ]]; then
  status=$stopped
elif [[ -z $cancelled && ($status -ne 0 || -w $TELESCOPE_JOURNAL) ]]; then
  say "the run has crashed or was killed, as for lack of memory; $launcher has status $status"
  ended=crashed
  if [[ $status -eq 0 ]]; then status=1; fi
fi
if [[ -n $cancelled || ($status -ne $stopped && $ended != crashed) ]]; then finish; fi

if [[ ! -w $TELESCOPE_JOURNAL || $(idle_runs) -ge $most_idle_runs ]]; then
  say "job $SLURM_JOB_ID saves no new work, so it is not requeued. Give it more time or memory," \
    "or mend what the messages above name; \`telescope submit $store\` then continues it"
  finish
fi

unset "${!SQUEUE_@}" # These change which jobs squeue shows.
state=$(squeue --noheader --states=all --jobs="$SLURM_JOB_ID" --format=%T)
if [[ $state != RUNNING ]]; then
  say "job $SLURM_JOB_ID is not requeued, since its state is ${state:-unknown}"
  finish
fi
say "requeueing job $SLURM_JOB_ID"
# The TERM that comes with the requeueing may end scontrol too.
if ! scontrol requeue "$SLURM_JOB_ID" && [[ -z $cancelled ]]; then
  say "Slurm refuses to requeue the job; \`telescope submit $store\` continues it"
fi
exit "$status"
