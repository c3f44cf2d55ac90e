// Package git reads files from the revisions of the repository around the working folder,
// by running git. The verifier does not link it.
package git

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"sync"

	"github.com/satcert/satcert/internal/files"
)

// A Repository resolves each revision once, so that a model and its imports come from one
// commit even if a branch moves meanwhile. The zero value is ready to use.
type Repository struct {
	mutex   sync.Mutex
	commits map[string]string
}

// Open returns a file of a revision. As in git, its path starts at the top of the
// repository, unless it begins with ./ or ../.
func (r *Repository) Open(revision string, place files.Place) (*files.Raw, error) {
	commit, err := r.commitOf(revision)
	if err != nil {
		return nil, err
	}
	raw := &files.Raw{Name: revision + ":" + place.Path, Commit: commit}
	var content []byte
	if place.Import == "" {
		content, err = readModel(revision, commit, place.Path)
	} else {
		folder, _ := path.Split(place.Path)
		raw.Name = revision + ":" + folder + place.Import
		if content, err = readImport(commit, folder, place.Import); err != nil {
			err = fmt.Errorf("%s: %w", raw.Name, err)
		}
	}
	if err != nil {
		return nil, err
	}
	raw.Reader = bytes.NewReader(content)
	return raw, nil
}

func (r *Repository) commitOf(revision string) (string, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if commit, isKnown := r.commits[revision]; isKnown {
		return commit, nil
	}
	// Older versions of git lack --end-of-options, and no revision starts with a minus sign.
	// One that starts with a caret would stand for the commits that lead to it.
	if strings.HasPrefix(revision, "-") || strings.HasPrefix(revision, "^") {
		return "", fmt.Errorf("there is no such file, and a revision cannot start with %q", revision[:1])
	}
	isShallow, err := run("", "rev-parse", "--is-shallow-repository")
	if err != nil {
		return "", fmt.Errorf("there is no such file, and it cannot be read as REV:PATH: %w", err)
	}
	answer, err := run("", "rev-parse", "--verify", "--quiet", revision+"^{commit}")
	if err != nil && bytes.HasPrefix(isShallow, []byte("true")) {
		return "", fmt.Errorf("this is a shallow clone, and it lacks the revision %s; fetch that first, or clone the whole history (fetch-depth: 0 on GitHub, GIT_DEPTH: 0 on GitLab)", revision)
	} else if err != nil {
		return "", fmt.Errorf("there is no such file, and git knows no revision %s; check its spelling, or fetch it first", revision)
	}
	if r.commits == nil {
		r.commits = map[string]string{}
	}
	r.commits[revision] = strings.TrimSpace(string(answer))
	return r.commits[revision], nil
}

var errMissing = errors.New("the revision has no such file")

func readModel(revision, commit, name string) ([]byte, error) {
	content, err := readFile(commit, name, "the repository")
	if !errors.Is(err, errMissing) {
		return content, err
	}
	// A caller may take a missing file for a new one, so a path that is only misspelt gets another error.
	for _, meant := range []string{"./" + name, strings.ReplaceAll(name, `\`, "/"), path.Clean(name)} {
		if _, err := readFile(commit, meant, ""); err == nil {
			return nil, fmt.Errorf("git takes a path from the top of the repository, with a slash after each folder; write %s:%s", revision, meant)
		}
	}
	return nil, &files.NotInRevision{Revision: revision, Path: name}
}

// readImport looks the file up in the tree of the model's folder, so git reports any link that leaves it.
func readImport(commit, folder, name string) ([]byte, error) {
	if !filepath.IsLocal(name) {
		return nil, errors.New("it leads out of the model's folder")
	}
	tree, err := lookUp(commit + ":" + folder)
	if err != nil {
		return nil, err
	}
	return readFile(tree.id, name, "the model's folder")
}

// readFile follows the links that stay within the tree, which messages call by the bounds.
func readFile(tree, name, bounds string) ([]byte, error) {
	found, err := lookUp(tree + ":" + name)
	switch {
	case err != nil:
		return nil, err
	case found.sort == "symlink":
		return nil, fmt.Errorf("it is a link that leads out of %s", bounds)
	case found.sort == "dangling" || found.sort == "loop":
		return nil, errors.New("it is a link that leads to no file of the revision")
	case found.sort != "blob":
		return nil, errors.New("it is not a file in the revision")
	case bytes.HasPrefix(found.content, []byte("version https://git-lfs")):
		return nil, errors.New("the revision holds only a pointer of Git LFS; check the file out, and give its path")
	}
	return found.content, nil
}

// An object is git's answer to a name.
type object struct {
	id      string
	sort    string // blob or tree, or else what stopped git from following a link
	content []byte
}

func lookUp(name string) (object, error) {
	if strings.ContainsAny(name, "\r\n\x00") {
		return object{}, errors.New("a path in a revision cannot hold a line break")
	}
	answer, err := run(name+"\n", "cat-file", "--batch", "--follow-symlinks")
	if err != nil {
		return object{}, err
	}
	heading, content, _ := bytes.Cut(answer, []byte("\n"))
	switch words := strings.Fields(string(heading)); {
	case string(heading) == name+" missing":
		return object{}, errMissing
	case len(words) == 3:
		return object{words[0], words[1], bytes.TrimSuffix(content, []byte("\n"))}, nil
	case len(words) == 2:
		return object{sort: words[0]}, nil
	}
	return object{}, fmt.Errorf("git answers %q", heading)
}

// run returns what git prints, or else the first line of its complaint.
func run(input string, arguments ...string) ([]byte, error) {
	command := exec.Command("git", arguments...)
	command.Stdin = strings.NewReader(input)
	command.Env = append(os.Environ(), "LC_ALL=C")
	output, err := command.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return nil, errors.New("git is not on the PATH")
	}
	if failure, hasRun := errors.AsType[*exec.ExitError](err); hasRun {
		complaint, _, _ := strings.Cut(string(failure.Stderr), "\n")
		return nil, errors.New("git says: " + cmp.Or(strings.TrimPrefix(complaint, "fatal: "), err.Error()))
	}
	return output, err
}
