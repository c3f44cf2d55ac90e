package formulas_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	vectors = "../../../golden/translations.txtar"
	defects = "testdata/defects.txtar"
)

// unpack writes an archive's files into a new folder, and goes there.
func unpack(t *testing.T, path string) []txtar.File {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	if err := txtar.Write(archive, "."); err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

// outcome returns the warnings and the error of reading a file, one a line.
func outcome(path string) (formula *cnf.Formula, said string) {
	formula, err := formulas.Read(new(files.Set), path, formulas.Options{Warn: func(d *cnf.Defect) { said += fmt.Sprintln("warning:", d) }})
	if err != nil {
		said += fmt.Sprintln(err)
	}
	return formula, filepath.ToSlash(said)
}

func TestFrozenTranslations(t *testing.T) {
	pairs := 0
	for _, file := range unpack(t, vectors) {
		source, isTranslation := strings.CutSuffix(file.Name, ".translation")
		if !isTranslation {
			continue
		}
		pairs++
		got, said := outcome(source)
		want, saidOfWant := outcome(file.Name)
		if said+saidOfWant != "" {
			t.Fatal(said, saidOfWant)
		}
		if source == "model.xml" { // this vector is older than the field "hidden"
			for index := range got.Layer().Features {
				got.Layer().Features[index].Hidden = false
			}
		}
		if got.Digest() != want.Digest() || !strings.Contains(source, "import") && !reflect.DeepEqual(described(got), described(want)) {
			t.Errorf("%s: got %v\nwant %v", source, described(got), described(want))
		}
	}
	if pairs == 0 {
		t.Error("there is no vector")
	}
}

// Each file of the archive is named after its defect, and what is said of it is in the file "said".
func TestDefects(t *testing.T) {
	all := unpack(t, defects)
	var got strings.Builder
	for _, file := range all[1:] {
		if !strings.Contains(file.Name, "/") {
			_, said := outcome(file.Name)
			got.WriteString(said)
			if said == "" {
				t.Errorf("nothing is said of %s", file.Name)
			}
		}
	}
	if got.String() != string(all[0].Data) {
		t.Errorf("got\n%s", &got)
	}
}

func write(t *testing.T, path, text string) {
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func TestAnImportStaysInTheFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "outside/Part.uvl", "features\n Part\n")
	write(t, "model/real/Part.uvl", "features\n Part\n")
	if err := errors.Join(os.Symlink("../outside", "model/away"), os.Symlink("../outside/Part.uvl", "model/Part.uvl"), os.Symlink("real", "model/near")); err != nil {
		t.Skip(err)
	}
	for name, isInside := range map[string]bool{`".."."outside".Part`: false, `"../outside/Part"`: false, "away.Part": false, "Part": false, "near.Part": true} {
		write(t, "model/m.uvl", "imports\n "+name+" as p\nfeatures\n R\n  optional\n   p.Part\n")
		formula, said := outcome("model/m.uvl")
		if (formula != nil) != isInside || !isInside && !strings.Contains(said, "leads out of the model's folder") {
			t.Errorf("%s: %s", name, said)
		}
	}
}

func TestImportsCannotMultiply(t *testing.T) {
	t.Chdir(t.TempDir())
	const levels = 40
	for level := range levels {
		write(t, fmt.Sprintf("m%d.uvl", level), fmt.Sprintf("imports\n m%d as a\n m%[1]d as b\nfeatures\n R\n  or\n   a.R\n   b.R\n", level+1))
	}
	write(t, fmt.Sprintf("m%d.uvl", levels), "features\n R\n")
	if _, said := outcome("m0.uvl"); !strings.Contains(said, "copies and aliases to their files, which is the limit") {
		t.Error(said)
	}
}

func TestTheContentTellsTheFormat(t *testing.T) {
	for text, want := range map[string]string{
		"c -> d is what this says\np cnf 1 0\n": "dimacs",
		"c (generated)\n1 2 0\n":                "dimacs",
		"% a remark\nc -> d\n":                  "boole",
		"!a":                                    "boole",
		"/* a remark */\rnamespace N\rfeatures\r A": "uvl",
		"features & more": "boole",
		"\n<featureModel><struct><or name='A'/></struct></featureModel>": "featureide",
		"c soft first\n3 1 0\nh -1 0\n":                                  "wcnf",
		"c\np gcnf 1 1 1\n{1} 1 0\n":                                     "gcnf",
	} {
		if got := mustRead(t, "standard input", text).Layer().Format; got != want {
			t.Errorf("%q is read as %s", text, got)
		}
	}
}

// fuzz wants an error with a line, or else helpers that are defined and a conversion that loses nothing.
func fuzz(f *testing.F, extensions ...string) {
	for _, path := range []string{vectors, defects} {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if slices.Contains(extensions, filepath.Ext(file.Name)) && len(file.Data) < 2000 {
				f.Add(string(file.Data))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		options := formulas.Options{MaxVariables: 1000}
		formula, err := formulas.ReadText(strings.NewReader(text), "f"+extensions[0], formulas.Importer(nil, files.Standard), options)
		if defect, isDefect := errors.AsType[*cnf.Defect](err); isDefect && defect.Line < 1 {
			t.Fatalf("no line: %v", err)
		}
		if err != nil {
			return
		}
		if _, err := formula.Projection(); err == nil && !formula.Layer().IsConverted {
			expectConversion(t, formula)
		}
		if !strings.HasSuffix(formula.Layer().Format, "cnf") && !formula.Layer().IsConverted {
			verdicts(t, formula, func(v cnf.Variable) bool { return (int(v)+len(text))%3 == 0 })
		}
	})
}

func FuzzUVL(f *testing.F)        { fuzz(f, ".uvl") }
func FuzzFeatureIDE(f *testing.F) { fuzz(f, ".xml") }
func FuzzBoole(f *testing.F)      { fuzz(f, ".boole") }
func FuzzDialects(f *testing.F)   { fuzz(f, ".cnf", ".gcnf", ".wcnf", ".translation") }
func FuzzWCNF(f *testing.F)       { fuzz(f, ".wcnf") }

func TestTextThatIsNotUTF8(t *testing.T) {
	declaring := func(encoding, name string) string {
		return "<?xml version='1.0' encoding='" + encoding + "'?><featureModel><struct><or name='" + name + "'/></struct></featureModel>"
	}
	t.Chdir(t.TempDir())
	for text, want := range map[string]string{
		"features\n \"Gr\xf6\xdfe\"":               "Größe",
		"// \xe9\nfeatures\n \"Größe\"":            "Größe",
		"features\n \"\xcb\xe0\xec\xef\xe0\"":      "warning: m:2: the text is not UTF-8",
		declaring("ISO-8859-1", "\xe9"):            "é",
		declaring("ISO-8859-2", "\xb3"):            "ł",
		declaring("CP1251", "\xcb\xe0\xec"):        "Лам",
		declaring("Shift_JIS", "\x95\x5c"):         "表",
		declaring("GB2312", "\xb5\xc6"):            "灯",
		declaring("ISO-2022-JP", "\x1b$BEt\x1b(B"): "灯",
		declaring("windows-1251", "Лампа"):         "Лампа",
		declaring("Shift_JIS", "\x83 "):            "warning: m:1: the text is not UTF-8, and is read as Shift_JIS",
		declaring("Klingon", "\xb3"):               `warning: m:1: the encoding "Klingon" is not known`,
	} {
		write(t, "m", text)
		if formula, said := outcome("m"); formula == nil || !strings.HasPrefix(said+formula.Name(1), want) {
			t.Errorf("%q: got %s, want %s", text, said, want)
		}
	}
}

func TestUVLAsToolsAndPeopleWriteIt(t *testing.T) {
	const clean = "features\n A\n  optional\n   B\nconstraints\n A => B\n"
	want := mustRead(t, "m.uvl", clean).Digest()
	for name, change := range map[string][]string{
		"namespace of a file":   {"features", "namespace 3d-printer\n\nfeatures"},
		"own namespace":         {"features", "namespace N\nfeatures", "=> B", "=> N.B"},
		"tabs and CR":           {"\n A\n  optional\n   B", "\r\tA\t\r\t\toptional\r  \r\t\t\tB"},
		"old strings":           {"B\nc", `B {note "a \"}\" b", other 'c` + "\nd'}\nc"},
		"other values":          {"B\nc", "B {abstract True, size 1.5E-3, all [], more {a None}}\nc"},
		"two block comments":    {" A\n", " /* one */ A\n", "   B\n", "   B /* and\ntwo */\n"},
		"a wrapped rule":        {"A => B", "(\"A\" // if\n=> B\n)"},
		"a last backslash":      {"B\nc", `B {"dir\" 1, path "C:\"}` + "\nc"},
		"a backslash in a rule": {"B\nconstraints\n A => B", `"B\" {constraint A => "B\"}`},
		"no-break spaces":       {" ", "\u00a0"},
	} {
		if mustRead(t, "m.uvl", strings.NewReplacer(change...).Replace(clean)).Digest() != want {
			t.Errorf("%s: other clauses", name)
		}
	}
}
