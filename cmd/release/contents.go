package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const module = "github.com/satcert/satcert"

var commands = []string{module + "/cmd/satcert", module + "/cmd/satcert-verify"}

// A member is a file of an archive. Its mode never comes from the disk, where it
// depends on the system and the umask.
type member struct {
	name    string
	mode    fs.FileMode
	content []byte
}

const plain, executable fs.FileMode = 0o644, 0o755

// runGo pins the settings that would let the caller's environment change the
// bytes. An empty value would fall back to what go env -w has stored.
func (r release) runGo(target platform, arguments ...string) (string, error) {
	var messages strings.Builder
	command := exec.Command("go", arguments...)
	command.Dir, command.Stderr = r.root, &messages
	command.Env = append(os.Environ(), "GOOS="+target.system, "GOARCH="+target.architecture,
		"CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0", "GOFLAGS=-mod=readonly", "GOWORK=off")
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", arguments[0], err, &messages)
	}
	return strings.TrimSpace(string(output)), nil
}

func (r release) programs(target platform) ([]member, error) {
	directory, err := os.MkdirTemp("", "satcert-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(directory)
	linking := "-ldflags=-s -w -X " + module + "/cmd/internal/cli.version=" + r.version
	if _, err := r.runGo(target, append([]string{"build", "-trimpath", "-buildvcs=false", linking, "-o", directory}, commands...)...); err != nil {
		return nil, err
	}
	return readFolder(directory, regexp.MustCompile(`^satcert`), "", executable)
}

var (
	frontPage = regexp.MustCompile(`^(README|LICEN[CS]E)`)
	licence   = regexp.MustCompile(`(?i)^(LICEN[CS]E|COPYING|NOTICE)`)
)

// documents are the README, the docs and the examples, without their tests.
func (r release) documents() ([]member, error) {
	members, err := readFolder(r.root, frontPage, "", plain)
	checkout := os.DirFS(r.root)
	add := func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("%w; run this at the top of the checkout", err)
		}
		unwanted := strings.HasPrefix(entry.Name(), ".") || entry.Name() == "testdata" || strings.HasSuffix(name, "_test.go")
		if unwanted && entry.IsDir() {
			return fs.SkipDir
		} else if unwanted || entry.IsDir() {
			return nil
		}
		mode := plain
		if path.Ext(name) == ".sh" {
			mode = executable
		}
		content, err := fs.ReadFile(checkout, name)
		members = append(members, member{name, mode, content})
		return err
	}
	err = cmp.Or(err, fs.WalkDir(checkout, "docs", add), fs.WalkDir(checkout, "examples", add))
	return members, err
}

// licences are those of Go and of the modules linked in, which ask to go with
// every copy.
func (r release) licences(target platform) ([]member, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	listing, err := r.runGo(target, append([]string{"list", "-deps", "-f", format}, commands...)...)
	if err != nil {
		return nil, err
	}
	toolchain, err := r.runGo(target, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	var members []member
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(listing+"\ngo "+toolchain, "\n"))) {
		name, directory, _ := strings.Cut(line, " ")
		found, err := readFolder(directory, licence, "licenses/"+name, plain)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			fmt.Fprintf(os.Stderr, "release: warning: %s has no licence file in %s\n", name, directory)
		}
		members = append(members, found...)
	}
	return members, nil
}

// readFolder reads the files whose names match, in order, as members below a prefix.
func readFolder(directory string, names *regexp.Regexp, prefix string, mode fs.FileMode) ([]member, error) {
	entries, err := os.ReadDir(directory)
	var members []member
	for _, entry := range entries {
		if entry.IsDir() || !names.MatchString(entry.Name()) {
			continue
		}
		content, err := os.ReadFile(filepath.Join(directory, entry.Name()))
		if err != nil {
			return nil, err
		}
		members = append(members, member{path.Join(prefix, entry.Name()), mode, content})
	}
	return members, err
}
