package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"
)

// A repository has a model with one dead feature, and two branches that change it.
type repository struct {
	*testing.T
	folder      string
	environment []string
}

func newRepository(t *testing.T) *repository {
	for _, program := range []string{"git", "bash"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
	r := &repository{t, t.TempDir(), append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")}
	writeFile(t, filepath.Join(r.folder, "model.uvl"), readText(t, filepath.Join(root, "examples/espresso.uvl")))
	r.must(`git init -qb main && git config user.name Test && git config user.email test@example.com
		git add . && git commit -qm base
		git checkout -qb harmless main && echo '    Timer => Grinder | Compact' >> model.uvl && git commit -qam harmless
		git checkout -qb harmful main && echo '    Plumbed => Compact' >> model.uvl && git commit -qam harmful
		git checkout -q main`)
	return r
}

// run has satcert verify stand in for satcert-verify, which is the same command.
func (r *repository) run(script string) (string, error) {
	command := exec.CommandContext(r.Context(), "bash", "-ec", "satcert-verify() { satcert verify \"$@\"; }\n"+script)
	command.Dir, command.Env = r.folder, r.environment
	output, err := command.CombinedOutput()
	return string(output), err
}

func (r *repository) must(script string) string {
	r.Helper()
	output, err := r.run(script)
	if err != nil {
		r.Fatalf("%s: %v\n%s", script, err, output)
	}
	return output
}

func readYAML[T any](t *testing.T, path string) (value T) {
	if err := yaml.Unmarshal([]byte(readText(t, filepath.Join(root, path))), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// runJob runs a workflow's commands on a change, in a clone that the checkout has made.
func runJob(t *testing.T, branch, checkout string, commands []string, summary string) {
	r := newRepository(t)
	r.environment = append(r.environment, "BRANCH="+branch, "GITHUB_STEP_SUMMARY=summary.md", "CI_MERGE_REQUEST_DIFF_BASE_SHA="+strings.TrimSpace(r.must("git rev-parse main")))
	r.must(checkout)
	r.folder = filepath.Join(r.folder, "clone")
	for _, command := range commands {
		if packages, installs := strings.CutPrefix(command, "go install "); installs {
			for path := range strings.FieldsSeq(packages) {
				folder := strings.TrimSuffix(strings.TrimPrefix(path, "github.com/satcert/satcert/"), "@latest")
				readText(t, filepath.Join(root, folder, "main.go"))
			}
			continue
		}
		output, err := r.run(command)
		if mustFail := branch == "harmful" && strings.HasPrefix(command, "satcert lint"); mustFail != (err != nil) {
			t.Fatalf("%s: %v\n%s", command, err, output)
		}
	}
	verified := r.must("rm -rf .git model.uvl; satcert-verify proof")
	for name, text := range map[string]string{"the archive": verified, "the SARIF": r.must("cat lint.sarif"), "the summary": r.must("cat " + summary)} {
		if strings.Contains(text, "Plumbed") != (branch == "harmful") {
			t.Errorf("%s must name the new dead feature, and only if there is one:\n%s", name, text)
		}
	}
}

func TestTheExampleWorkflowsGateAChangeAndArchiveIt(t *testing.T) {
	type step struct {
		Run  string
		With map[string]string
	}
	steps := readYAML[struct {
		Jobs map[string]struct{ Steps []step }
	}](t, "examples/pipeline/github.yml").Jobs["gate"].Steps
	var onGitHub []string
	for _, each := range steps {
		if each.Run != "" {
			onGitHub = append(onGitHub, each.Run)
		}
	}
	onGitLab := readYAML[map[string]struct{ Script []string }](t, "examples/pipeline/gitlab.yml")["gate"].Script
	for _, branch := range []string{"harmless", "harmful"} {
		t.Run("GitHub/"+branch, func(t *testing.T) {
			t.Parallel()
			runJob(t, branch, `git merge -q --no-ff -m merge $BRANCH && git clone -q --depth `+steps[0].With["fetch-depth"]+` "file://$PWD" clone`, onGitHub, "summary.md")
		})
		t.Run("GitLab/"+branch, func(t *testing.T) {
			t.Parallel()
			runJob(t, branch, `git clone -qb $BRANCH "file://$PWD" clone`, onGitLab, "lint.md")
		})
	}
}

func TestOtherToolsTakeTheExamples(t *testing.T) {
	for _, arguments := range [][]string{{"actionlint", "examples/pipeline/github.yml"}, {"pre-commit", "validate-manifest", ".pre-commit-hooks.yaml"}} {
		t.Run(arguments[0], func(t *testing.T) {
			if _, err := exec.LookPath(arguments[0]); err != nil {
				t.Skip(err)
			}
			command := exec.CommandContext(t.Context(), arguments[0], arguments[1:]...)
			command.Dir, command.Env = root, append(os.Environ(), "PRE_COMMIT_HOME="+t.TempDir())
			if output, err := command.CombinedOutput(); err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}

// The hooks' commands run here as pre-commit would put them together, since it would first compile satcert anew.
func TestThePreCommitHooksFailOnWhatTheySay(t *testing.T) {
	hooks := readYAML[[]struct {
		ID, Entry     string
		Args          []string
		PassFilenames *bool `yaml:"pass_filenames"`
	}](t, ".pre-commit-hooks.yaml")
	r := newRepository(t)
	var failed []string
	for _, branch := range []string{"harmless", "harmful"} {
		r.must("git checkout -q " + branch + " -- model.uvl")
		for _, hook := range hooks {
			words := append([]string{hook.Entry}, hook.Args...)
			if hook.PassFilenames == nil {
				words = append(words, "model.uvl")
			}
			if r.must(strings.Join(words, " ")+" > /dev/null || echo $?") == "1\n" {
				failed = append(failed, hook.ID+" "+branch)
			}
		}
	}
	if want := []string{"satcert-lint harmless", "satcert-lint harmful", "satcert-lint-new harmful"}; !slices.Equal(failed, want) {
		t.Errorf("these failed: %q, want %q", failed, want)
	}
}
