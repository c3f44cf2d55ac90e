package golden_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A vector is one case of an archive: NAME.cnf, for a diff NAME.old, then NAME.json
// or a file for each shard, then NAME.txt with the outcome.
type vector struct {
	archive, name string
	why           string // the formula's comment
	formula       *cnf.Formula
	against       *cnf.Formula
	certificates  [][]byte
	outcome       string
}

// readVectors reads a folder of archives. With SATCERT_FILL set, it first fills in
// each "formula":{} and each empty outcome.
func readVectors(t testing.TB, folder string) (vectors []vector) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.txtar"))
	for _, file := range paths {
		archive, err := txtar.ParseFile(file)
		if err != nil {
			t.Fatal(err)
		}
		fill := os.Getenv("SATCERT_FILL") != ""
		vectors = append(vectors, vectorsIn(t, strings.TrimSuffix(filepath.Base(file), ".txtar"), archive, fill)...)
		if fill {
			if err := os.WriteFile(file, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
	if len(vectors) == 0 {
		t.Fatalf("%s has no vectors", folder)
	}
	return vectors
}

func vectorsIn(t testing.TB, title string, archive *txtar.Archive, fill bool) (vectors []vector) {
	var v vector
	for index := range archive.Files {
		file := &archive.Files[index]
		switch name, _, _ := strings.Cut(file.Name, "."); {
		case path.Ext(file.Name) == ".cnf" && v.formula == nil:
			formula, err := cnf.Read(bytes.NewReader(file.Data), cnf.ReadOptions{Name: file.Name, Warn: func(d *cnf.Defect) { t.Error(d) }})
			if err != nil {
				t.Fatal(err)
			}
			comment, _, _ := strings.Cut(string(file.Data), "p cnf")
			v = vector{archive: title, name: name, why: comment, formula: formula}
		case path.Ext(file.Name) == ".old" && name == v.name:
			var err error
			if v.against, err = cnf.Read(bytes.NewReader(file.Data), cnf.ReadOptions{Name: file.Name}); err != nil {
				t.Fatal(err)
			}
		case path.Ext(file.Name) == ".json" && name == v.name:
			if id := certificate.NewHeader("", v.formula).Formula; fill {
				named := fmt.Appendf(nil, `"formula":{"sha256":%q,"variables":%d,"clauses":%d}`, id.SHA256, id.Variables, id.Clauses)
				file.Data = bytes.ReplaceAll(file.Data, []byte(`"formula":{}`), named)
			}
			v.certificates = append(v.certificates, file.Data)
		case path.Ext(file.Name) == ".txt" && name == v.name:
			if fill && len(file.Data) == 0 {
				file.Data = []byte(v.judge() + "\n")
			}
			v.outcome = strings.TrimSpace(string(file.Data))
			vectors, v = append(vectors, v), vector{}
		default:
			t.Fatalf("%s: %s is out of place", title, file.Name)
		}
	}
	if v.formula != nil {
		t.Fatalf("%s: %s has no outcome", title, v.name)
	}
	return vectors
}

func (v vector) title() string { return v.archive + "/" + v.name }

func (v vector) verify(options proofs.Options) (proofs.Report, error) {
	sources := make([]proofs.Source, len(v.certificates))
	for index, text := range v.certificates {
		sources[index].Open = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }
	}
	options.Against = v.against
	return proofs.VerifyShards(context.Background(), v.formula, sources, options)
}

// judge puts the verifier's answer in one line.
func (v vector) judge() string {
	report, err := v.verify(proofs.Options{})
	var rejection *proofs.Rejection
	count, _ := report.Result.(*certificate.CountResult)
	list, _ := report.Result.(*certificate.ListResult)
	diff, _ := report.Result.(*certificate.DiffResult)
	switch tree := report.Tree; {
	case errors.As(err, &rejection):
		return "rejected: " + err.Error()
	case errors.Is(err, proofs.ErrUnfinished) && tree != nil:
		return fmt.Sprintf("%v (models=%v)", err, tree.Models)
	case errors.Is(err, proofs.ErrUnfinished):
		return err.Error()
	case err != nil:
		return "failed: " + err.Error()
	case diff != nil:
		return fmt.Sprintf("accepted: diff relation=%s lost=%v kept=%v gained=%v features=%v examples=%v %v",
			diff.Relation(), diff.Old.More, diff.Kept, diff.New.More, diff.Features, diff.Old.Example, diff.New.Example)
	case list != nil:
		return fmt.Sprintf("accepted: %s end=%s listed=%d total=%v", report.Document.Head().Kind, list.End, list.Listed, list.Total)
	case count != nil:
		return fmt.Sprintf("accepted: count end=%s models=%v", count.End, count.Models)
	case tree != nil:
		return fmt.Sprintf("accepted: enumeration end=%s models=%v guarantee=%s guaranteed=%v longest-gap=%d",
			tree.End, tree.Models, tree.Guarantee, tree.GuaranteedModels, tree.LongestGap)
	}
	return "accepted: " + string(report.Document.Head().Kind)
}

// namesInSource returns what the pattern's group matches in these Go files.
func namesInSource(t *testing.T, glob string, pattern string) (names []string) {
	paths, _ := filepath.Glob(filepath.Join("..", glob))
	for _, file := range paths {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(text, -1) {
			names = append(names, string(match[1]))
		}
	}
	if len(names) == 0 {
		t.Fatalf("nothing in %s matches %v", glob, pattern)
	}
	return names
}
