package archive_test

import (
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	intoto "github.com/in-toto/attestation/go/v1"
	"google.golang.org/protobuf/encoding/protojson"

	"github.com/satcert/satcert/internal/archive"
	"github.com/satcert/satcert/internal/files"
)

// read gives the run an input, as a set of files would.
func read(run *archive.Run, place files.Place, name, content string) error {
	raw, err := run.Intercept(place, func() (*files.Raw, error) { return &files.Raw{Reader: strings.NewReader(content), Name: name}, nil })
	if err == nil {
		raw.Close()
	}
	return err
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func started(t *testing.T) (run *archive.Run, folder string) {
	folder = t.TempDir()
	run = archive.NewRun(folder, "v1.2.3", "count", []string{"--assume=Lamp"})
	must(t, run.Start())
	must(t, read(run, files.Place{Path: "car.uvl"}, "car.uvl", "a model"))
	certificate := run.Ask("car.uvl", "").Certificate()
	_, err := io.WriteString(certificate, "a certificate")
	must(t, err)
	must(t, certificate.Commit())
	return run, folder
}

// statementAt has in-toto's own library read and validate a record.
func statementAt(t *testing.T, path string) *intoto.Statement {
	text, err := os.ReadFile(path)
	must(t, err)
	statement := new(intoto.Statement)
	must(t, protojson.Unmarshal(text, statement))
	must(t, statement.Validate())
	return statement
}

func TestInTotoReadsARecord(t *testing.T) {
	run, folder := started(t)
	must(t, read(run, files.Place{Path: "car.uvl", Import: "wheel.uvl"}, "wheel.uvl", "an import"))
	must(t, read(run, files.Place{Path: "claims.yaml"}, "claims.yaml", "an attachment"))
	must(t, run.Finish(func(posed archive.Case) ([]string, archive.Proof, error) {
		return posed.Flags, archive.Proof{Answer: archive.Answer{"kind": []byte(`"count"`)}}, nil
	}))
	records, _ := filepath.Glob(filepath.Join(folder, "records", "*"))
	if len(records) != 1 {
		t.Fatalf("the records are %v", records)
	}
	statement := statementAt(t, records[0])
	subjects := map[string]string{}
	for _, subject := range statement.Subject {
		subjects[subject.Name] = subject.Digest[intoto.AlgorithmSHA256.String()]
	}
	digest := func(content string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(content))) }
	want := map[string]string{"car.uvl": digest("a model"), "wheel.uvl": digest("an import"), "claims.yaml": digest("an attachment")}
	if !maps.Equal(subjects, want) || statement.Type != intoto.StatementTypeUri || statement.Predicate.Fields["version"].GetStringValue() != "v1.2.3" {
		t.Errorf("in-toto reads %v", statement)
	}
}

func TestInTotoReadsTheFrozenRecords(t *testing.T) {
	paths, _ := filepath.Glob("../../golden/frozen/archive/records/*")
	if paths == nil {
		t.Fatal("there is no frozen record")
	}
	for _, path := range paths {
		statementAt(t, path)
	}
}

func TestARunRefusesAnInputThatChangesUnderIt(t *testing.T) {
	run, _ := started(t)
	must(t, read(run, files.Place{Path: "car.uvl"}, "car.uvl", "a model"))
	if err := read(run, files.Place{Path: "car.uvl"}, "car.uvl", "another model"); err == nil || !strings.Contains(err.Error(), "has changed") {
		t.Errorf("got %v", err)
	}
}

func TestAnAnswerThatTheVerifierRefusesLeavesNothing(t *testing.T) {
	run, folder := started(t)
	err := run.Finish(func(archive.Case) ([]string, archive.Proof, error) { return nil, archive.Proof{}, io.ErrUnexpectedEOF })
	run.Discard()
	if left, _ := os.ReadDir(folder); err == nil || !strings.Contains(err.Error(), "no record is added") || len(left) > 0 {
		t.Errorf("got %v, and the folder holds %v", err, left)
	}
}
