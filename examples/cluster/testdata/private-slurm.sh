#!/bin/sh
# Usage: unshare --net --uts --pid --fork --mount-proc sh private-slurm.sh DIRECTORY COMMAND...
#
# Runs the command beside a one-node Slurm cluster whose files are all in the
# directory. The cluster has no authentication, so it must have a network of its
# own. As process 1 of a namespace, this script takes every daemon and job with
# it when it ends.
set -eu
if [ $$ != 1 ] || [ "$(ip -o link | grep -c '[<,]UP[,>]')" != 0 ]; then
	echo "$0: run this in new network and process namespaces" >&2
	exit 2
fi
directory=$1
shift

hostname localhost
ip link set lo up
# Slurm resolves addresses with AI_ADDRCONFIG, which ignores 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

mkdir "$directory/state" "$directory/spool"
export SLURM_CONF="$directory/slurm.conf"
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$directory/state
SlurmdSpoolDir=$directory/spool
TmpFS=$directory
SlurmctldPidFile=$directory/slurmctld.pid
SlurmdPidFile=$directory/slurmd.pid
SlurmctldLogFile=$directory/slurmctld.log
SlurmdLogFile=$directory/slurmd.log
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=localhost Default=YES State=UP
END
slurmctld -D >/dev/null 2>&1 &
slurmd -D >/dev/null 2>&1 &

"$@" || {
	tail -n 20 "$directory"/*.log >&2
	exit 1
}
