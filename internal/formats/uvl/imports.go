package uvl

import (
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/satcert/satcert/internal/formats/logic"
)

const (
	deepestImport = 100
	// mostCopied bounds the bytes that imports add to what their files hold: a file that is
	// placed again, and the aliases before names. A few small files could otherwise fill the memory.
	mostCopied = 16 << 20
	// leastCopied is what a file that is placed again counts for at the least.
	leastCopied = 1 << 10
)

type importer struct {
	source    logic.Source
	files     map[string]*importedFile // by path
	wasPlaced map[string]bool          // likewise
	placing   []*importedFile
	copied    int
}

type importedFile struct {
	path, name, text string
}

type importLine struct {
	*importedFile
	alias    string
	line     int
	isPlaced bool
}

// readImport reads a line such as "parts.engine as motor". It names parts/engine.uvl, from the importing file's folder.
func (p *parser) readImport() {
	line := p.line
	names := p.reference()
	entry := &importLine{alias: strings.Join(names, "."), line: line}
	if p.accept("as") {
		entry.alias = strings.Join(p.reference(), ".")
	}
	if p.kind != endOfLine && p.kind != endOfFile {
		p.refuseRestOfImport(entry.alias)
	}
	if earlier := p.byAlias[logic.NameKey(entry.alias)]; earlier != nil {
		p.failAt(line, "a second import is called %s; the first is on line %d", logic.Quote(entry.alias), earlier.line)
	}
	if p.err != nil {
		return
	}
	file := &importedFile{path: path.Join(path.Dir(p.path), path.Join(names...)+".uvl")}
	if p.files[file.path] == nil {
		var err error
		file.name, file.text, err = p.load(file.path)
		if err != nil {
			p.failAt(line, "cannot import %s: %v", logic.Quote(strings.Join(names, ".")), err)
			return
		}
		p.files[file.path] = file
	}
	entry.importedFile = p.files[file.path]
	p.imports, p.byAlias[logic.NameKey(entry.alias)] = append(p.imports, entry), entry
}

func (p *parser) refuseRestOfImport(name string) {
	if p.text == "/" {
		p.fail("an import has dots between its folders, as in parts.wheel for parts/wheel.uvl")
	}
	p.failAfter("the import", name)
}

// load also tries the other spellings of the path's accents, as file systems differ in which they keep.
func (p *parser) load(path string) (name, text string, err error) {
	name, text, err = p.source.Import(path, p.source.Warn)
	for _, other := range []string{norm.NFC.String(path), norm.NFD.String(path)} {
		if err != nil && other != path {
			if name, text, err := p.source.Import(other, p.source.Warn); err == nil {
				return name, text, nil
			}
		}
	}
	return name, text, err
}

// qualified returns the model's name for a reference of this file.
func (p *parser) qualified(names []string) string {
	name := strings.Join(names, ".")
	if len(names) > 1 && p.startsWithNamespace(name) {
		parts := strings.Count(p.namespace, ".") + 1
		name = strings.SplitN(name, ".", parts+1)[parts]
	}
	p.charge(len(p.prefix))
	return p.prefix + name
}

// startsWithNamespace reports whether the file's own namespace and a dot start the name. An import of that name comes first.
func (p *parser) startsWithNamespace(name string) bool {
	rest, isFound := strings.CutPrefix(logic.NameKey(name), p.namespace)
	return isFound && strings.HasPrefix(rest, ".") && p.byAlias[p.namespace] == nil
}

func (p *parser) charge(bytes int) {
	p.copied += bytes
	if p.copied > mostCopied {
		p.fail("the imports add more than %d MiB of copies and aliases to their files, which is the limit", mostCopied>>20)
	}
}

// place returns the feature of a line of the tree. That is a whole tree if the line names the root of an import.
func (p *parser) place(names []string, line, depth int) *logic.Feature {
	last := len(names) - 1
	alias := strings.Join(names[:last], ".")
	entry := p.byAlias[logic.NameKey(alias)]
	feature := &logic.Feature{Name: p.qualified(names), File: p.file, Line: line}
	switch {
	case last == 0 || entry == nil && logic.NameKey(alias) == p.namespace:
	case entry == nil:
		p.failAt(line, "%s starts with %s, which is no import", logic.Quote(strings.Join(names, ".")), logic.Quote(alias))
	case slices.Contains(p.placing, entry.importedFile):
		p.failAt(line, "%s imports itself, directly or through other files", entry.name)
	case len(p.placing) == deepestImport:
		p.failAt(line, "imports are nested more than %d deep, which is the limit", deepestImport)
	default:
		p.graft(feature, entry, depth)
	}
	return feature
}

func (p *parser) graft(feature *logic.Feature, entry *importLine, depth int) {
	if p.wasPlaced[entry.path] {
		p.charge(max(len(entry.text), leastCopied))
	}
	if p.err != nil {
		return
	}
	entry.isPlaced, p.wasPlaced[entry.path] = true, true
	p.placing = append(p.placing, entry.importedFile)
	root, err := p.parseFile(entry.name, entry.path, p.prefix+entry.alias+".", entry.text, depth)
	p.placing = p.placing[:len(p.placing)-1]
	switch {
	case err != nil:
		p.stop(err)
	case logic.NameKey(root.Name) != logic.NameKey(feature.Name):
		p.failAt(feature.Line, "%s is not the root of %s, which is %s", logic.Quote(feature.Name), entry.name, logic.Quote(root.Name))
	default:
		feature.Abstract, feature.Hidden, feature.Groups = root.Abstract, root.Hidden, root.Groups
	}
}

func (p *parser) warnOfIdleImports() {
	for _, entry := range p.imports {
		if !entry.isPlaced {
			p.warnOnce(entry.line, "the root of the import %s is nowhere in the tree, so its features and constraints are no part of the model", logic.Quote(entry.alias))
		}
	}
}
