#!/bin/bash
# Runs telescope on Slurm without MPI, in rounds: an array of N shards, and then a step that
# collects their work and submits another round if one is needed. Run it on the login node:
#
#   bash slurm-array.sh start PROGRAM N FILE [SBATCH-OPTION...] -- JOB --store DIR [OPTION...]
#
# The result goes to FILE, and what follows `--` goes to `PROGRAM run`. All nodes must see DIR.
# Load any modules below the #SBATCH lines.
#
#SBATCH --job-name=telescope
#SBATCH --ntasks=1
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@120
set -u

readonly stopped=75 # The exit status of a run that has saved its work.
readonly most_idle_rounds=3
unset "${!SQUEUE_@}" SBATCH_ARRAY_INX # These change what squeue shows and what sbatch makes.
step=$1
shift
arguments=("$@")
program=$1
shards=$2
output=$3
shift 3
sbatch_options=() throttle=''
while [[ $1 != -- ]]; do
  case $1 in
  # Of an array, only its limit counts, and only for the shards.
  --array=*%* | -a*%*) throttle=%${1##*%} ;;
  --array=* | -a*) ;;
  # Slurm soon forgets the jobs that the first round has waited for.
  --dependency=* | -d*) if [[ $step == start ]]; then sbatch_options+=("$1"); fi ;;
  *) sbatch_options+=("$1") ;;
  esac
  shift
done
shift

store=. previous=''
if [[ -d $1 ]]; then store=$1; fi
for word in "$@"; do
  if [[ $previous == --store ]]; then store=$word; fi
  if [[ $word == --store=* ]]; then store=${word#--store=}; fi
  previous=$word
done

# Each collecting step adds `started`, and each step that stores new work adds `saved`.
export TELESCOPE_JOURNAL=$store/.slurm-rounds
idle_rounds() { awk '/^started/ { n++ } /^saved/ { n = 0 } END { print n }' <"$TELESCOPE_JOURNAL"; }
say() { echo "telescope: $*" >&2; }

# submit STEP OPTION: submits this script for that step, and prints the job's number.
submit() {
  local reply
  reply=$(sbatch --parsable ${sbatch_options[@]+"${sbatch_options[@]}"} "$2" \
    "$0" "$1" "${arguments[@]}") || return
  echo "${reply%%;*}"
}

submit_round() {
  local array collector
  array=$(submit shard "--array=0-$((shards - 1))$throttle") || return
  # A shard that fails only leaves its tasks to the next steps.
  if ! collector=$(submit collect "--dependency=afterany:$array"); then
    scancel "$array"
    return 1
  fi
  echo "Submitted batch job $array ($shards shards) and batch job $collector (to collect them)"
}

# Slurm signals only this shell.
child='' cancelled='' interrupted=''
forward() {
  interrupted=yes
  if [[ -n $child ]]; then kill -USR1 "$child" 2>/dev/null; fi
}

run_telescope() {
  local status
  trap forward USR1
  trap 'cancelled=yes; forward' TERM
  "$program" run "$@" &
  child=$!
  if [[ -n $interrupted ]]; then forward; fi
  # A signal ends `wait` before the child ends.
  interrupted=yes
  while [[ -n $interrupted ]]; do
    interrupted=''
    wait "$child"
    status=$?
  done
  # A USR1 that came before the program could catch it has lost nothing either.
  if [[ $status -eq $((128 + $(kill -l USR1))) ]]; then status=$stopped; fi
  return "$status"
}

case $step in
start)
  rm -f -- "$TELESCOPE_JOURNAL"
  submit_round
  ;;
shard)
  # A shard that finds the job finished prints the result, which the next step writes.
  run_telescope "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" >/dev/null
  status=$?
  exit $((status == stopped ? 0 : status))
  ;;
collect)
  { mkdir -p -- "$store" && echo started >>"$TELESCOPE_JOURNAL"; } 2>/dev/null
  run_telescope "$@" --collect "$shards" --output "$output"
  status=$?
  if [[ -z $cancelled && ($status -eq $stopped || $status -gt 128) ]]; then
    state=$(squeue --noheader --states=all --jobs="$SLURM_JOB_ID" --format=%T)
    if [[ ! -w $TELESCOPE_JOURNAL || $(idle_rounds) -ge $most_idle_rounds ]]; then
      say "the rounds save no new work, so there is no other. Give them more time or memory," \
        "or mend what their logs name; \`telescope submit $store\` then continues them"
    elif [[ $state != RUNNING ]]; then
      say "there is no other round, since the state of job $SLURM_JOB_ID is ${state:-unknown}"
    else
      submit_round
      exit
    fi
  fi
  rm -f -- "$TELESCOPE_JOURNAL"
  exit "$status"
  ;;
*)
  echo "slurm-array.sh: the first argument must be start" >&2
  exit 2
  ;;
esac
