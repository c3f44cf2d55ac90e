package files_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/satcert/satcert/internal/files"
)

const sample = "c Größe\np cnf 2 2\n1 -2 0\n2 0\n"

func read(set *files.Set, path string) (string, error) {
	input, err := set.Open(path)
	if err != nil {
		return "", err
	}
	defer input.Close()
	text, err := io.ReadAll(input)
	return string(text), err
}

func readBytes(stored []byte) (string, error) {
	return read(&files.Set{Stdin: bytes.NewReader(stored)}, files.Standard)
}

func TestEncodingsGiveTheSameText(t *testing.T) {
	for name, form := range map[string]encoding.Encoding{
		"UTF-8 with a mark": unicode.UTF8BOM,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"unmarked UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"unmarked UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":          utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		stored, err := form.NewEncoder().Bytes([]byte(sample))
		if err != nil {
			t.Fatal(err)
		}
		if text, err := readBytes(stored); text != sample || err != nil {
			t.Errorf("%s: got %q, %v", name, text, err)
		}
	}
}

func pack(t *testing.T, program, text string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(err)
	}
	command := exec.CommandContext(t.Context(), program, "-c")
	command.Stdin = strings.NewReader(text)
	packed, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return packed
}

func TestArchives(t *testing.T) {
	for _, program := range []string{"gzip", "bzip2", "xz", "zstd"} {
		t.Run(program, func(t *testing.T) {
			packed := pack(t, program, sample)
			if text, err := readBytes(append(packed, packed...)); text != sample+sample || err != nil {
				t.Errorf("two archives in a row give %q, %v", text, err)
			}
			for length := 5; length < len(packed); length++ {
				if text, err := readBytes(packed[:length]); err == nil || !strings.Contains(err.Error(), program+" archive") || !strings.Contains(err.Error(), "cut short") {
					t.Errorf("%d of %d bytes give %q, %v", length, len(packed), text, err)
				}
			}
			limited := &files.Set{Stdin: bytes.NewReader(pack(t, program, strings.Repeat(sample, 1000))), MaxUnpacked: 1000}
			if _, err := read(limited, files.Standard); err == nil || !strings.Contains(err.Error(), "certify.OpenOptions.MaxUnpacked") {
				t.Errorf("past the limit: %v", err)
			}
		})
	}
}

func TestACutLZMAArchiveIsNoticed(t *testing.T) {
	packed := pack(t, "lzma", sample)
	for length := 5; length < len(packed); length++ {
		if text, err := readBytes(packed[:length]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%d of %d bytes give %q, %v", length, len(packed), text, err)
		}
	}
}

func TestAnArchiveCannotAskForAHugeDictionary(t *testing.T) {
	packed := pack(t, "xz", sample)
	packed[bytes.Index(packed, []byte{0x21, 0x01})+2] = 40
	if _, err := readBytes(packed); err == nil || !strings.Contains(err.Error(), "dictionary is larger than the limit") {
		t.Error(err)
	}
}

func write(set *files.Set, path, text string) error {
	output, err := set.Create(path)
	if err != nil {
		return err
	}
	return output.Fill(func(file io.Writer) error {
		_, err := io.WriteString(file, text)
		return err
	})
}

func TestOutputsArePackedByName(t *testing.T) {
	for name, magic := range map[string]string{"a.cnf": "c ", "a.gz": "\x1f\x8b", "a.zst": "\x28\xb5"} {
		path := filepath.Join(t.TempDir(), name)
		if err := write(new(files.Set), path, sample); err != nil {
			t.Fatal(err)
		}
		stored, _ := os.ReadFile(path)
		if text, err := read(new(files.Set), path); text != sample || err != nil || !bytes.HasPrefix(stored, []byte(magic)) {
			t.Errorf("%s holds %q and reads as %q, %v", name, stored, text, err)
		}
	}
}

func TestAFailedOutputLeavesTheOldFile(t *testing.T) {
	set, path := new(files.Set), filepath.Join(t.TempDir(), "old")
	if err := write(set, path, "old"); err != nil {
		t.Fatal(err)
	}
	output, err := set.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	failure := errors.New("halfway")
	if err := output.Fill(func(file io.Writer) error { io.WriteString(file, "new"); return failure }); err != failure {
		t.Errorf("got %v", err)
	}
	set.Discard()
	entries, _ := os.ReadDir(filepath.Dir(path))
	if text, _ := os.ReadFile(path); string(text) != "old" || len(entries) != 1 {
		t.Errorf("the file holds %q, and the folder %v", text, entries)
	}
}

func TestAnInputIsNeverOverwrittenThroughALink(t *testing.T) {
	set, path := new(files.Set), filepath.Join(t.TempDir(), "input")
	if err := errors.Join(write(set, path, sample), os.Symlink(path, path+".soft"), os.Link(path, path+".hard")); err != nil {
		t.Skip(err)
	}
	if err := write(set, path+".soft", sample+sample); err != nil {
		t.Fatal(err)
	}
	if text, err := read(set, path); text != sample+sample || err != nil {
		t.Errorf("writing to a link leaves its target as %q, %v", text, err)
	}
	if _, err := read(set, path+".hard"); err != nil {
		t.Fatal(err)
	}
	for _, alias := range []string{"", ".soft", ".hard"} {
		if err := write(set, path+alias, ""); err == nil || !strings.Contains(err.Error(), "never overwritten") {
			t.Errorf("input%s: %v", alias, err)
		}
	}
}
