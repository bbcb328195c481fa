#!/bin/bash
# Runs a command under mpirun on two hosts, which are network namespaces on a private link, and cuts
# the second off once the file gate.1 appears. The caller is root in a network namespace of its own.
#
#   [MEGABITS=N] two_hosts.sh COMMAND...
#
# MEGABITS limits the link in each direction.
set -eu

if [[ $1 == 10.99.0.2 ]]; then # As mpirun's stand-in for ssh.
  shift
  exec nsenter --target "$SECOND_HOST" --net --uts sh -c "$*"
fi

unshare --net --uts sh -c 'hostname second; touch second-is-up; exec sleep 600' &
export SECOND_HOST=$!
# The daemon and the rank there are this script's too, and would wait for their launcher.
end_second_host() {
  local network process
  network=$(readlink "/proc/$SECOND_HOST/ns/net")
  [[ -e second-is-up && $network != "$(readlink /proc/self/ns/net)" ]] || return
  for process in /proc/[0-9]*; do
    if [[ $(readlink "$process/ns/net") == "$network" ]]; then kill -KILL "${process#/proc/}" || true; fi
  done
}
trap 'end_second_host 2>/dev/null' EXIT
until [[ -e second-is-up ]]; do sleep 0.05; done

ip link add first type veth peer name second netns "$SECOND_HOST"
ip address add 10.99.0.1/24 dev first
ip link set first up
nsenter --target "$SECOND_HOST" --net sh -ec \
  'ip link set lo up; ip address add 10.99.0.2/24 dev second; ip link set second up'
if [[ -n ${MEGABITS:-} ]]; then
  limit=(root tbf rate "${MEGABITS}mbit" burst 128kb latency 200ms)
  tc qdisc add dev first "${limit[@]}"
  nsenter --target "$SECOND_HOST" --net tc qdisc add dev second "${limit[@]}"
fi

mpirun --host 10.99.0.1,10.99.0.2 --bind-to none -n 2 -x GATE -x GATE_AFTER \
  --mca plm_rsh_agent "$0" --mca btl self,tcp --mca pml ob1 \
  --mca oob_tcp_if_include 10.99.0.0/24 --mca btl_tcp_if_include 10.99.0.0/24 "$@" &
launcher=$!
while [[ ! -e gate.1 ]] && kill -0 "$launcher"; do sleep 0.05; done
nsenter --target "$SECOND_HOST" --net ip address flush dev second
rm -f "$GATE"
wait "$launcher"
