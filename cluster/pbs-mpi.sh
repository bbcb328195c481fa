#!/bin/bash
# UNTESTED: this script has never run under PBS.
#
# Runs telescope on all ranks of a PBS Professional or OpenPBS job. Before the time limit it saves,
# and submits itself again. Copy it next to the job file, edit the #PBS lines and the settings, and
# submit it from there with `qsub pbs-mpi.sh`.
#
#PBS -N telescope
#PBS -l select=2:ncpus=16:mpiprocs=1
#PBS -l walltime=12:00:00
#PBS -j oe
set -u

program=telescope
script=pbs-mpi.sh
arguments=(job.toml --store job.store --output job.result --threads 16)
seconds=$((12 * 3600 - 300)) # PBS gives no warning, so this is the walltime less a margin.

readonly stopped=75 # The exit status of a run that has saved its work.
cd "$PBS_O_WORKDIR" || exit 1

timeout --foreground --preserve-status --signal=USR1 "$seconds" \
  mpirun --hostfile "$PBS_NODEFILE" --bind-to none "$program" run "${arguments[@]}"
status=$?

if [[ $status -eq $stopped && $SECONDS -ge $seconds ]]; then
  qsub "$script"
  exit
fi
exit "$status"
