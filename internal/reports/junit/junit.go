// Package junit writes test reports as JUnit XML, which build servers show.
package junit

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
)

// An Outcome is how a test has ended.
type Outcome int

// The outcomes.
const (
	Passed Outcome = iota
	Failed
	Error
	Skipped
)

// A Test is one question about a file.
type Test struct {
	File, Name string
	Outcome    Outcome
	// Message says why, and Details are the lines that follow it in the test's output.
	Message string
	Details []string
}

type totals struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
}

type report struct {
	XMLName xml.Name `xml:"testsuites"`
	totals
	Suite suite `xml:"testsuite"`
}

type suite struct {
	totals
	// Jenkins's schema has this attribute for a suite, and not for the report.
	Skipped int        `xml:"skipped,attr"`
	Cases   []testCase `xml:"testcase"`
}

type testCase struct {
	File    string   `xml:"classname,attr"`
	Name    string   `xml:"name,attr"`
	Failure *message `xml:"failure"`
	Error   *message `xml:"error"`
	Skipped *message `xml:"skipped"`
	Output  string   `xml:"system-out"`
}

type message struct {
	Message string `xml:"message,attr"`
}

// Write writes one suite of this name. It has no times, so that the same run gives the same bytes.
func Write(output io.Writer, name string, tests []Test) error {
	all := suite{totals: totals{Name: words.Printable(name), Tests: len(tests)}}
	for _, test := range tests {
		all.add(test)
	}
	text, err := xml.MarshalIndent(report{totals: all.totals, Suite: all}, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(output, "%s%s\n", xml.Header, text)
	}
	return err
}

func (s *suite) add(test Test) {
	reason := &message{words.Printable(test.Message)}
	lines := []string{reason.Message}
	for _, line := range test.Details {
		lines = append(lines, words.Printable(line))
	}
	added := testCase{File: words.Printable(test.File), Name: words.Printable(test.Name), Output: strings.Join(lines, "\n")}
	switch test.Outcome {
	case Failed:
		added.Failure = reason
		s.Failures++
	case Error:
		added.Error = reason
		s.Errors++
	case Skipped:
		added.Skipped = reason
		s.Skipped++
	}
	s.Cases = append(s.Cases, added)
}
