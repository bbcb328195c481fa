#!/bin/bash
# Runs telescope on all tasks of a Slurm job. Before the time limit it saves, and requeues itself.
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
program=$1
launcher=$2
shift 2

if [[ $launcher == mpirun ]]; then
  launch=(mpirun --bind-to none -n "${SLURM_NTASKS:-$SLURM_JOB_NUM_NODES}")
else
  launch=(srun --mpi="${SLURM_MPI_TYPE:-pmix}" --kill-on-bad-exit
    --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}")
fi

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

# A signal ends `wait` before the child ends.
interrupted=yes
while [[ -n $interrupted ]]; do
  interrupted=''
  wait "$child"
  status=$?
done

# Once a rank has ended, the launcher may kill the others and report that instead.
if [[ -n $warned && $status -gt 128 ]]; then status=$stopped; fi

if [[ $status -eq $stopped && -z $cancelled &&
  $(squeue --noheader --jobs="$SLURM_JOB_ID" --format=%T) == RUNNING ]]; then
  echo "telescope: requeueing job $SLURM_JOB_ID" >&2
  scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
