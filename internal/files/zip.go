package files

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

// largestZip bounds the packed bytes. A zip archive lists its files at its end, so it is held in memory.
const largestZip = 64 << 20

// openZip opens the one file of an archive.
func openZip(packed *bufio.Reader) (io.ReadCloser, error) {
	whole, err := io.ReadAll(io.LimitReader(packed, largestZip+1))
	if err != nil {
		return nil, err
	}
	if len(whole) > largestZip {
		return nil, refusal(fmt.Sprintf("is larger than the limit of %d MiB; unpack it first", largestZip>>20))
	}
	listing, err := zip.NewReader(bytes.NewReader(whole), int64(len(whole)))
	if err != nil {
		return nil, err
	}
	const encrypted = 1 // of a file's flags
	members := slices.DeleteFunc(listing.File, isBookkeeping)
	switch {
	case len(members) != 1:
		return nil, refusal(fmt.Sprintf("holds %d files, and is read only if it holds one; unpack it first", len(members)))
	case members[0].Flags&encrypted != 0:
		return nil, refusal("is encrypted; unpack it first")
	}
	contents, err := members[0].Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, refusal("is packed by a method other than deflate; unpack it first")
	}
	return contents, err
}

// isBookkeeping tells folders, and what macOS adds to an archive.
func isBookkeeping(member *zip.File) bool {
	name := path.Base(member.Name)
	return member.FileInfo().IsDir() || name == ".DS_Store" || strings.HasPrefix(name, "._")
}
