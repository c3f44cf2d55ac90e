package golden_test

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/certificate"
)

// FuzzCertificateReader checks that a document survives being written and read
// again, and that the lines after it can be read without a panic.
func FuzzCertificateReader(f *testing.F) {
	readable := map[string]bool{}
	for _, v := range slices.Concat(readVectors(f, "frozen"), readVectors(f, "forged")) {
		if v.archive == "format" || strings.HasPrefix(v.outcome, "accepted") {
			f.Add(v.certificates[0])
			readable[string(v.certificates[0])] = strings.HasPrefix(v.outcome, "accepted")
		}
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		reader := certificate.NewReader(bytes.NewReader(text), 1<<16)
		document, err := reader.Document()
		if err != nil && readable[string(text)] {
			t.Fatalf("an accepted certificate cannot be read: %v", err)
		}
		if err != nil {
			return
		}
		for err == nil {
			_, err = reader.TreeLine()
		}
		var first, second bytes.Buffer
		if err := certificate.Write(&first, document); err != nil {
			t.Fatal(err)
		}
		again, err := certificate.NewReader(bytes.NewReader(first.Bytes()), 1<<20).Document()
		if err != nil || reflect.TypeOf(again) != reflect.TypeOf(document) {
			t.Fatalf("%s is read as %T: %v", &first, again, err)
		}
		if certificate.Write(&second, again); !bytes.Equal(first.Bytes(), second.Bytes()) {
			t.Fatalf("%s is read as %s", &first, &second)
		}
	})
}
