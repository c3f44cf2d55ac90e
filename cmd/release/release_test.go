package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func read(t *testing.T, elements ...string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(elements...))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func runIn(t *testing.T, directory, program string, arguments ...string) string {
	t.Helper()
	command := exec.Command(program, arguments...)
	command.Dir = directory
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, arguments, err, output)
	}
	return string(output)
}

func TestHostArchive(t *testing.T) {
	if testing.Short() {
		t.Skip("with a cold build cache this compiles everything again")
	}
	if _, err := exec.LookPath("tar"); err != nil {
		t.Skip("tar is not installed")
	}
	first, second := t.TempDir(), t.TempDir()
	for _, directory := range []string{first, second} {
		if err := (release{"../..", "v1.2.3"}).write(directory, []platform{{runtime.GOOS, runtime.GOARCH}}); err != nil {
			t.Fatal(err)
		}
		t.Setenv("GOFLAGS", "-tags=noasm") // must not reach the second build
	}
	sums := string(read(t, first, "SHA256SUMS"))
	name := strings.Fields(sums)[1]
	if want := fmt.Sprintf("%x  %s\n", sha256.Sum256(read(t, second, name)), name); sums != want {
		t.Errorf("the first build's SHA256SUMS is %q, and the second's archive has %q", sums, want)
	}

	listing := runIn(t, first, "tar", "-tf", name)
	for part, wanted := range map[string]bool{
		"/docs/classes.md": true, "/examples/cluster/slurm.sh": true, "/licenses/github.com/alecthomas/kong/": true,
		"_test.go": false, "testdata": false,
	} {
		if strings.Contains(listing, part) != wanted {
			t.Errorf("whether the archive has %s should be %t:\n%s", part, wanted, listing)
		}
	}

	runIn(t, first, "tar", "-xf", name)
	folder := filepath.Join(first, "satcert-v1.2.3-"+runtime.GOOS+"-"+runtime.GOARCH)
	satcert, verifier := filepath.Join(folder, "satcert"), filepath.Join(folder, "satcert-verify")
	for _, program := range []string{satcert, verifier} {
		if version := runIn(t, folder, program, "--version"); !strings.Contains(version, " v1.2.3 ") {
			t.Errorf("the version is %q", version)
		}
	}
	runIn(t, folder, satcert, "enumerate", "examples/features.cnf", "-o", "models.jsonl")
	if report := runIn(t, folder, verifier, "examples/features.cnf", "models.jsonl"); !strings.Contains(report, "models, complete") {
		t.Errorf("the verifier says %q", report)
	}
}

func TestZipKeepsContentAndMode(t *testing.T) {
	packed, err := packZip("top", []member{{"examples/run.sh", executable, []byte("text")}})
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	content, err := fs.ReadFile(archive, "top/examples/run.sh")
	if file := archive.File[0]; err != nil || string(content) != "text" || file.Mode() != executable || !file.Modified.Equal(stamp) {
		t.Errorf("got %q with mode %v and time %v: %v", content, file.Mode(), file.Modified, err)
	}
}

func TestVersions(t *testing.T) {
	for text, want := range map[string]bool{
		"v1.2.3": true, "v0.1.0-rc.1": true, "": false, "1.2.3": false, "v1.2": false, "v1.2.3+dirty": false, "v1.2.3 -X a=b": false,
	} {
		if isVersion(text) != want {
			t.Errorf("isVersion(%q) is %t", text, !want)
		}
	}
}

func TestOutsideTheCheckout(t *testing.T) {
	empty := t.TempDir()
	if err := (release{empty, "v1.2.3"}).write(empty, platforms); err == nil || !strings.Contains(err.Error(), "top of the checkout") {
		t.Errorf("got the error %v", err)
	}
}
