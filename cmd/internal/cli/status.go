package cli

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/satcert/satcert/internal/messages/words"
)

// statusInterval is how often the line is drawn, and how long a job may take without one.
const statusInterval = 300 * time.Millisecond

// A StatusLine shows on a terminal how far a command has got, and the time so far. It
// makes way for whatever the session prints. Its methods do nothing for nil.
type StatusLine struct {
	steps atomic.Int64
	count atomic.Uint64

	mutex   sync.Mutex
	closed  bool
	command string
	text    string    // what the command or a prover last said
	unit    string    // of count
	reading string    // the file that has advanced since the last drawing
	drawn   int       // columns
	printed time.Time // when the terminal last had other text
	midLine bool      // that text has not ended its line
}

// ScreenSize returns the size of a terminal, or zeros for any other file.
func ScreenSize(file *os.File) (columns, rows int) {
	if !term.IsTerminal(int(file.Fd())) {
		return 0, 0
	}
	columns, rows, _ = term.GetSize(int(file.Fd())) // a serial line has none
	return cmp.Or(max(columns, 0), 80), cmp.Or(max(rows, 0), 24)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// showStatus starts the line, if there is someone to see it.
func (s *Session) showStatus(command string) {
	if s.Quiet || !isTerminal(os.Stderr) {
		return
	}
	s.Status = &StatusLine{command: command}
	s.Stderr = &sharedOutput{file: os.Stderr, line: s.Status, isTerminal: true}
	if info, err := os.Stdout.Stat(); err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0 {
		s.stdout.writer = &sharedOutput{file: os.Stdout, line: s.Status, isTerminal: isTerminal(os.Stdout)}
	}
	s.Files.OnRead = s.Status.read
	if isTerminal(os.Stdin) {
		s.Files.Stdin = typedInput{s.Status}
	}
	go func() {
		for range time.Tick(statusInterval) {
			s.Status.draw(time.Since(s.started))
		}
	}()
}

// Say sets the words on the line. No words bring back the steps taken, or the file that is read.
func (l *StatusLine) Say(text string) {
	l.change(func() { l.text = text })
}

// CountIn has the line show the number that Count gives, from the first that is not 0
// and whatever is said. No unit ends that.
func (l *StatusLine) CountIn(unit string) {
	l.change(func() { l.text, l.unit = "", unit })
	l.Count(0)
}

// Count is cheap enough to call for each model.
func (l *StatusLine) Count(done uint64) {
	if l != nil {
		l.count.Store(done)
	}
}

// Spend adds to the steps taken.
func (l *StatusLine) Spend(steps int64) {
	if l != nil {
		l.steps.Add(steps)
	}
}

func (l *StatusLine) read(name string, done, size int64) {
	amount := abridged(done) + "B"
	if done <= size {
		amount = fmt.Sprintf("%d%%", 100*done/max(size, 1))
	}
	l.change(func() { l.reading = amount + " of " + filepath.Base(name) })
}

func (l *StatusLine) close() {
	l.change(func() {
		l.erase()
		l.closed = true
	})
}

func (l *StatusLine) change(apply func()) {
	if l != nil {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		apply()
	}
}

func (l *StatusLine) words() string {
	switch count, steps := l.count.Load(), l.steps.Load(); {
	case l.unit != "" && count > 0:
		return fmt.Sprint(count, " ", l.unit)
	case l.text != "":
		return l.text
	case l.reading != "":
		return l.reading
	case steps > 0:
		return abridged(steps) + " steps"
	}
	return "working"
}

// draw ignores a failure to write, which is no reason to stop the job.
func (l *StatusLine) draw(elapsed time.Duration) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.closed || l.midLine || time.Since(l.printed) < statusInterval {
		return
	}
	line := fmt.Sprintf("%s [%v]: %s", l.command, elapsed.Truncate(time.Second), words.Printable(l.words()))
	columns, _ := ScreenSize(os.Stderr)
	line, width := clip(line, columns-1) // a line that wraps cannot be drawn over
	fmt.Fprint(os.Stderr, "\r", line, strings.Repeat(" ", max(min(l.drawn, columns-1)-width, 0)))
	l.drawn, l.reading = max(l.drawn, width), ""
}

// clip takes any character beyond the European scripts to be two columns wide.
func clip(line string, columns int) (clipped string, width int) {
	const firstWide = 0x1100
	for at, character := range line {
		next := width + 1
		if character >= firstWide {
			next++
		}
		if next > columns {
			return line[:at], width
		}
		width = next
	}
	return line, width
}

func (l *StatusLine) erase() {
	if l.drawn > 0 {
		fmt.Fprint(os.Stderr, "\r", strings.Repeat(" ", l.drawn), "\r")
		l.drawn = 0
	}
}

// abridged words a number with the suffixes that an Amount takes.
func abridged(number int64) string {
	value, suffix := float64(number), ""
	for _, next := range []string{"k", "M", "G", "T"} {
		if value >= 1000 {
			value, suffix = value/1000, next
		}
	}
	if suffix == "" {
		return fmt.Sprint(number)
	}
	return fmt.Sprintf("%.1f%s", value, suffix)
}

// A sharedOutput is a terminal, or a pipe whose reader may print on one.
type sharedOutput struct {
	file       io.Writer
	line       *StatusLine
	isTerminal bool
	written    time.Time
}

func (o *sharedOutput) Write(text []byte) (count int, err error) {
	if !o.isTerminal {
		// An answer after a silence may be shown by the reader. A steady stream is being
		// stored or counted. The write may block, so it does not hold the line.
		o.line.change(func() {
			if time.Since(o.written) >= statusInterval && o.line.drawn > 0 {
				o.line.erase()
				o.line.printed = time.Now()
			}
			o.written = time.Now()
		})
		return o.file.Write(text)
	}
	o.line.change(func() {
		o.line.erase()
		if count, err = o.file.Write(text); count > 0 {
			o.line.printed, o.line.midLine = time.Now(), text[count-1] != '\n'
		}
	})
	return count, err
}

// typedInput is standard input on a terminal. Nothing is drawn over what is being typed.
type typedInput struct{ line *StatusLine }

func (t typedInput) Read(buffer []byte) (int, error) {
	t.line.change(func() {
		t.line.erase()
		t.line.midLine = true
	})
	defer t.line.change(func() { t.line.midLine = false })
	return os.Stdin.Read(buffer)
}
