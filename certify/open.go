package certify

import (
	"io"
	"os"

	"github.com/satcert/satcert/internal/files"
)

// OpenOptions adjusts Open. The zero value suits a formula.
type OpenOptions struct {
	// Streamed says that the file is read in one pass and not held in memory, as a
	// certificate is. An archive may then unpack to a far larger multiple of its size.
	Streamed bool
	// MaxUnpacked, if positive, is the bytes that an archive may unpack to. The default
	// is 1 GiB and a multiple of the archive's size.
	MaxUnpacked int64
}

// Open returns a file's text however it was saved, as the command reads it. It
// unpacks gzip, bzip2, xz, lzma and zstd whatever the file is called, turns UTF-16
// and UTF-32 into UTF-8, and drops a byte-order mark. The path "-" is standard input.
func Open(path string, options OpenOptions) (io.ReadCloser, error) {
	set := &files.Set{Stdin: os.Stdin, MaxUnpacked: options.MaxUnpacked}
	open := set.Open
	if options.Streamed {
		open = set.OpenStream
	}
	input, err := open(path)
	if err != nil {
		return nil, err
	}
	return input, nil
}
