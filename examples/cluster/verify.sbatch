#!/bin/sh
# The last job that slurm.sh submits. Arguments: FORMULA SHARDS.
# The verifier checks one shard on each core, so ask for more if there are many.
#SBATCH --job-name=satcert-verify
#SBATCH --output=verify.log
#SBATCH --cpus-per-task=2

exec satcert-verify ${SATCERT_VERIFY_FLAGS:-} "$1" shard-*-of-"$2".jsonl.zst
