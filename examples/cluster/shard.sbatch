#!/bin/sh
# One task of the array that slurm.sh submits. Arguments: FORMULA SHARDS.
#SBATCH --job-name=satcert-shard
#SBATCH --output=shard-%a.log

# With exec, the SIGTERM at the time limit ends the certificate on a whole line.
exec satcert "${SATCERT_COMMAND:-enumerate}" "$1" ${SATCERT_METHOD:+--method "$SATCERT_METHOD"} ${SATCERT_FLAGS:-} \
	--shard "$SLURM_ARRAY_TASK_ID/$2" -o "shard-$SLURM_ARRAY_TASK_ID-of-$2.jsonl.zst"
