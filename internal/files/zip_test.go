package files_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
)

func zipped(t *testing.T, members ...zip.FileHeader) []byte {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, header := range members {
		member, err := archive.CreateHeader(&header)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.HasSuffix(header.Name, "/") {
			io.WriteString(member, sample)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestAZipArchiveIsReadIfItHoldsOneFile(t *testing.T) {
	model := zip.FileHeader{Name: "models/f.cnf", Method: zip.Deflate}
	stored := zipped(t, zip.FileHeader{Name: "f.cnf"})
	for _, each := range []struct {
		archive []byte
		want    string
	}{
		{stored, sample},
		{zipped(t, zip.FileHeader{Name: "models/"}, model, zip.FileHeader{Name: "__MACOSX/models/._f.cnf"}), sample},
		{zipped(t, model, zip.FileHeader{Name: "README"}), "holds 2 files"},
		{zipped(t), "holds 0 files"},
		{zipped(t, zip.FileHeader{Name: "f.cnf", Flags: 1}), "is encrypted"},
		{stored[:len(stored)-30], "damaged or cut short"},
		{bytes.Replace(stored, []byte("1 -2 0"), []byte("1  2 0"), 1), "damaged or cut short"},
	} {
		text, err := readBytes(each.archive)
		if each.want == sample && (text != sample || err != nil) || each.want != sample && !strings.Contains(fmt.Sprint(err), each.want) {
			t.Errorf("got %q and %v, want %q", text, err, each.want)
		}
	}
}
