package cluster

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

const insideCluster = "SATCERT_TEST_INSIDE_CLUSTER"

var namespaces = []string{"--net", "--uts", "--pid", "--fork", "--kill-child", "--mount-proc"}

// TestSlurm starts a private cluster, and runs itself again beside it.
func TestSlurm(t *testing.T) {
	if os.Getenv(insideCluster) != "" {
		submit := func(formula, directory string, rest ...string) (string, int) {
			submitted := succeed(t, "./slurm.sh", append([]string{formula, directory}, rest...)...)
			exit := awaitVerification(t, submitted)
			report, err := os.ReadFile(filepath.Join(directory, "verify.log"))
			if err != nil {
				t.Fatal(err)
			}
			return string(report), exit
		}
		loseAShardAndRerunIt(t, submit)
		countInShards(t, submit)
		return
	}
	need(t, "bash", "unshare", "ip", "hostname", "slurmctld", "slurmd", "sbatch", "scontrol")
	if os.Geteuid() != 0 {
		t.Skip("a private Slurm cluster needs root")
	}
	if output, exit := run(t, "unshare", append(namespaces, "true")...); exit != 0 {
		t.Skip("unshare is not allowed here:", output)
	}
	buildPrograms(t)
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	directory := t.TempDir()
	inner := exec.Command("unshare", append(namespaces, "sh", "testdata/private-slurm.sh", directory, self, "-test.run=^TestSlurm$", "-test.timeout=5m")...)
	// A bare environment keeps a site's SBATCH_ settings away from this cluster.
	inner.Env = []string{insideCluster + "=1", "PATH=" + os.Getenv("PATH"), "TMPDIR=" + directory}
	inner.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	if output, err := inner.CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, output)
	}
}

var (
	verifyingJob = regexp.MustCompile(`then job (\d+)`)
	finishedJob  = regexp.MustCompile(`(?s)JobState=(?:COMPLETED|FAILED).*\sExitCode=(\d+):0`)
)

// awaitVerification returns the exit code of the job that slurm.sh named last.
func awaitVerification(t *testing.T, submitted string) int {
	job := verifyingJob.FindStringSubmatch(submitted)
	if job == nil {
		t.Fatalf("slurm.sh named no job: %s", submitted)
	}
	var state string
	for range 600 {
		state = succeed(t, "scontrol", "show", "job", job[1])
		if match := finishedJob.FindStringSubmatch(state); match != nil {
			exit, _ := strconv.Atoi(match[1])
			return exit
		}
		time.Sleep(200 * time.Millisecond)
	}
	t.Fatalf("the verification never ended:\n%s", strings.TrimSpace(state))
	return 0
}
