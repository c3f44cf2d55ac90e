package files

import (
	"fmt"
	"strings"
)

// Revisions reads files from git. It is given to a Set from outside, so that the verifier
// links nothing that can start a program.
type Revisions interface {
	// Open returns the file at the place in the revision.
	Open(revision string, place Place) (*Raw, error)
}

// NotInRevision says that a revision exists, and has no file at the path.
type NotInRevision struct{ Revision, Path string }

func (n *NotInRevision) Error() string {
	return fmt.Sprintf("the revision %s has no file %s", n.Revision, n.Path)
}

// InRevision splits a name of the form REV:PATH, unless a file has that name.
func InRevision(name string) (revision, path string, is bool) {
	depth := 0 // a colon between braces is part of the revision, as in main@{10:30}
	colon := strings.IndexFunc(name, func(character rune) bool {
		switch character {
		case '{':
			depth++
		case '}':
			depth--
		}
		return character == ':' && depth <= 0
	})
	if colon <= 0 {
		return "", "", false
	}
	revision, path = name[:colon], name[colon+1:]
	// No path in git starts with a separator, but one after a Windows drive or a URL's scheme does.
	if path == "" || path[0] == '/' || path[0] == '\\' || exists(Locate(name)) {
		return "", "", false
	}
	return revision, path, true
}

func (s *Set) openInRevision(place Place) (*Raw, error) {
	if s.Revisions == nil {
		return nil, fmt.Errorf("%s: there is no such file, and only satcert reads REV:PATH from git; save the file with git show", place.Path)
	}
	revision, path, _ := InRevision(place.Path)
	raw, err := s.Revisions.Open(revision, Place{path, place.Import})
	if err != nil && place.Import == "" {
		return nil, fmt.Errorf("%s: %w", place.Path, err)
	}
	return raw, err
}
