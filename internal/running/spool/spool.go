// Package spool keeps bytes that are written once and read later, in a temporary
// file once they are too many for memory.
package spool

import (
	"fmt"
	"io"
	"os"
)

// mostHeld is how many bytes wait in memory. Most spools never need a file.
const mostHeld = 4 << 20

// A Spool's zero value is empty and ready to use. It must be closed.
type Spool struct {
	file    *os.File
	isNamed bool  // the file is still in its directory
	failure error // of the file, which then takes no more
	written int64 // the bytes in the file, which the held ones follow
	held    []byte
}

// Size returns how many bytes were written.
func (s *Spool) Size() int64 { return s.written + int64(len(s.held)) }

// Held returns how many bytes are in memory, and the failure that keeps them there, if any.
func (s *Spool) Held() (int, error) { return len(s.held), s.failure }

// Append cannot fail. Where the file cannot be made or the disk is full, the bytes
// stay in memory from then on, which may still be enough for an answer.
func (s *Spool) Append(data []byte) {
	if len(s.held)+len(data) > mostHeld && s.failure == nil {
		s.failure = s.spill()
	}
	s.held = append(s.held, data...)
}

func (s *Spool) Write(data []byte) (int, error) {
	s.Append(data)
	return len(data), nil
}

func (s *Spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "satcert-proof-"); err != nil {
			return err
		}
		// Where an open file can be removed, even a killed process leaves nothing.
		s.isNamed = os.Remove(s.file.Name()) != nil
	}
	if _, err := s.file.WriteAt(s.held, s.written); err != nil {
		return err
	}
	s.written, s.held = s.Size(), s.held[:0]
	return nil
}

// ReadAt is as in io.ReaderAt.
func (s *Spool) ReadAt(buffer []byte, offset int64) (count int, err error) {
	if offset < s.written {
		count, err = s.file.ReadAt(buffer[:min(int64(len(buffer)), s.written-offset)], offset)
		if err != nil {
			return count, fmt.Errorf("cannot read a temporary file back: %w", err)
		}
	}
	if start := offset + int64(count) - s.written; start >= 0 && start < int64(len(s.held)) {
		count += copy(buffer[count:], s.held[start:])
	}
	if count < len(buffer) {
		return count, io.EOF
	}
	return count, nil
}

// Close removes the file, and leaves the spool empty.
func (s *Spool) Close() {
	if s.file != nil {
		s.file.Close() // nothing in it is wanted any more
	}
	if s.isNamed {
		os.Remove(s.file.Name())
	}
	*s = Spool{}
}
