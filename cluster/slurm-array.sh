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
step=$1
shift
arguments=("$@")
program=$1
shards=$2
output=$3
shift 3
sbatch_options=()
while [[ $1 != -- ]]; do
  sbatch_options+=("$1")
  shift
done
shift

# submit STEP OPTION: submits this script for that step, and prints the job's number.
submit() {
  local reply
  reply=$(sbatch --parsable ${sbatch_options[@]+"${sbatch_options[@]}"} "$2" \
    "$0" "$1" "${arguments[@]}") || return
  echo "${reply%%;*}"
}

submit_round() {
  local array collector
  array=$(submit shard "--array=0-$((shards - 1))") || return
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
  submit_round
  ;;
shard)
  # A shard that finds the job finished prints the result, which the next step writes.
  run_telescope "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" >/dev/null
  status=$?
  exit $((status == stopped ? 0 : status))
  ;;
collect)
  run_telescope "$@" --collect "$shards" --output "$output"
  status=$?
  if [[ $status -ne $stopped || -n $cancelled ||
    $(squeue --noheader --jobs="$SLURM_JOB_ID" --format=%T) != RUNNING ]]; then
    exit "$status"
  fi
  submit_round
  ;;
*)
  echo "slurm-array.sh: the first argument must be start" >&2
  exit 2
  ;;
esac
