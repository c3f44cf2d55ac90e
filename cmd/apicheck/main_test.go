package main

import (
	"maps"
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

type sources map[string]string

const (
	options = "type Head struct{ Kind string }; type Options struct{ Head; Limit int }; func (*Options) Valid() bool { return true }"
	moved   = `import "example.com/m/internal/engine"; type Head = engine.Head; type Options = engine.Options`
)

var released = sources{
	"classes":      options,
	"classes/horn": "func Prove() {}",
	"certify":      `import "example.com/m/classes"; const Most = 3; func Run[T any](classes.Options, T) {}`,
}

func module(t *testing.T, changes sources) string {
	all, directory := maps.Clone(released), t.TempDir()
	maps.Copy(all, changes)
	tree := fstest.MapFS{"go.mod": {Data: []byte("module example.com/m\n\ngo 1.26\n")}}
	for folder, text := range all {
		tree[folder+"/p.go"] = &fstest.MapFile{Data: []byte("package " + folder[strings.LastIndex(folder, "/")+1:] + "; " + text)}
	}
	if err := os.CopyFS(directory, tree); err != nil {
		t.Fatal(err)
	}
	return directory
}

func TestBreaks(t *testing.T) {
	movedWith := func(old, changed string) sources {
		return sources{"classes": moved, "internal/engine": strings.Replace(options, old, changed, 1)}
	}
	before := module(t, nil)
	for name, c := range map[string]struct {
		changes sources
		want    string // empty for a compatible change
	}{
		"a type moves and grows":        {movedWith("Limit int", "Limit, Budget int"), ""},
		"a class's folder changes":      {sources{"classes/horn": ""}, ""},
		"a name is removed":             {sources{"certify": "const Most = 3"}, "certify.Run: removed"},
		"a moved type loses a field":    {movedWith("Limit int", ""), "Options.Limit: removed"},
		"a moved type loses a method":   {movedWith("Valid", "valid"), "Valid: removed"},
		"an embedded field is unpacked": {movedWith("Head;", "Kind string;"), "Options.Head.embedded: removed"},
		"a type is copied, not shared": {
			sources{"internal/engine": options, "certify": `import "example.com/m/internal/engine"; const Most = 3; func Run[T any](engine.Options, T) {}`},
			": changed",
		},
	} {
		t.Run(name, func(t *testing.T) {
			found, err := breaks(before, module(t, c.changes))
			if err != nil || (len(found) == 0) != (c.want == "") || !strings.Contains(strings.Join(found, "\n"), c.want) {
				t.Errorf("got %q, %v; want %q", found, err, c.want)
			}
		})
	}
}
