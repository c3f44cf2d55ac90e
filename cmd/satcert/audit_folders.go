package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/lazy"
)

var configurationName = lazy.Regexp(`(?i)^\.?config\b|(config|\.(xml|csvconf|csv|conf|txt|equation|expression))(\.(gz|bz2|xz|lzma|zst))?$`)

// expandFolders replaces each folder among the configurations by the files in it.
func (a *auditFiles) expandFolders(session *cli.Session) error {
	for index, entry := range a.entries {
		var paths []string
		for _, path := range entry.Configurations {
			folder := files.Locate(a.resolve(path))
			if info, err := os.Stat(folder); err != nil || !info.IsDir() {
				paths = append(paths, path)
				continue
			}
			found, err := configurationsIn(session, folder)
			if err != nil {
				return err
			}
			for _, name := range found {
				paths = append(paths, strings.TrimSuffix(path, "/")+"/"+name)
			}
		}
		a.entries[index].Configurations = paths
	}
	return nil
}

// configurationsIn returns paths that start from the folder, and warns of the files that it leaves out.
func configurationsIn(session *cli.Session, folder string) (found []string, err error) {
	var others []string
	err = fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return files.CannotOpen(filepath.Join(folder, path), err)
		}
		// Users keep .config.arm beside .config, but .config.old is Kconfig's own backup.
		isKconfig := strings.HasPrefix(entry.Name(), ".config") && entry.Name() != ".config.old"
		isHidden := path != "." && strings.HasPrefix(entry.Name(), ".") && !isKconfig
		switch {
		case isHidden && entry.IsDir():
			return fs.SkipDir
		case isHidden || entry.IsDir() || formulas.IsFormula(filepath.Join(folder, path)):
		case configurationName().MatchString(entry.Name()):
			found = append(found, path)
		default:
			others = append(others, path)
		}
		return nil
	})
	switch {
	case err != nil:
		return nil, err
	case found == nil:
		return nil, fmt.Errorf("%s: the folder holds no configuration; their names end in .xml, .config, .csvconf or .txt", folder)
	case others != nil:
		err = session.WarnOfInput(fmt.Sprintf("%s: passed over %s not named like a configuration, such as %s", folder, words.Count(len(others), "file"), others[0]))
	}
	return found, err
}
