// Command release builds the archives of a release, and their checksums, into
// dist. Run it at the top of the checkout:
//
//	go run ./cmd/release v1.2.3
package main

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/semver"
)

type platform struct{ system, architecture string }

var platforms = []platform{
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"linux", "amd64"}, {"linux", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

func main() {
	if len(os.Args) != 2 || !isVersion(os.Args[1]) {
		fmt.Fprintln(os.Stderr, "usage: go run ./cmd/release VERSION, with a version such as v1.2.3 or v1.2.3-rc.1")
		os.Exit(2)
	}
	if err := (release{root: ".", version: os.Args[1]}).write("dist", platforms); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

// isVersion accepts what go install accepts as a tag.
func isVersion(text string) bool { return text != "" && semver.Canonical(text) == text }

// A release is a checkout and the version that its programs will report.
type release struct{ root, version string }

// write puts SHA256SUMS last, so that only a whole release has one.
func (r release) write(directory string, targets []platform) error {
	documents, err := r.documents()
	if err != nil {
		return err
	}
	sumsPath := filepath.Join(directory, "SHA256SUMS")
	if err := cmp.Or(os.MkdirAll(directory, 0o777), os.RemoveAll(sumsPath)); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		name, archive, err := r.archive(target, documents)
		if err != nil {
			return fmt.Errorf("%s/%s: %w", target.system, target.architecture, err)
		}
		path := filepath.Join(directory, name)
		if err := os.WriteFile(path, archive, 0o666); err != nil {
			return err
		}
		fmt.Println(path)
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(sumsPath, sums, 0o666)
}

func (r release) archive(target platform, documents []member) (name string, content []byte, err error) {
	programs, err := r.programs(target)
	if err != nil {
		return "", nil, err
	}
	licences, err := r.licences(target)
	if err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("satcert-%s-%s-%s", r.version, target.system, target.architecture)
	pack, extension := packTar, ".tar.gz"
	if target.system == "windows" {
		pack, extension = packZip, ".zip"
	}
	content, err = pack(folder, slices.Concat(programs, documents, licences))
	return folder + extension, content, err
}
