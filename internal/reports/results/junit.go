package results

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
)

type junitTotals struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suite junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitTotals
	// Jenkins's schema has this attribute for a suite, and not for the report.
	Skipped int         `xml:"skipped,attr"`
	Cases   []junitCase `xml:"testcase"`
}

type junitCase struct {
	File    string        `xml:"classname,attr"`
	Name    string        `xml:"name,attr"`
	Failure *junitMessage `xml:"failure"`
	Error   *junitMessage `xml:"error"`
	Skipped *junitMessage `xml:"skipped"`
	Output  string        `xml:"system-out"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
}

// WriteJUnit writes one suite, with a test for each result. One that neither passes nor fails is skipped.
func WriteJUnit(output io.Writer, report Report) error {
	all := junitSuite{junitTotals: junitTotals{Name: words.Printable(cmp.Or(report.Suite, report.Command)), Tests: len(report.Results)}}
	for _, result := range report.Results {
		all.add(result)
	}
	text, err := xml.MarshalIndent(junitReport{junitTotals: all.junitTotals, Suite: all}, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(output, "%s%s\n", xml.Header, text)
	}
	return err
}

func (s *junitSuite) add(result Result) {
	reason := &junitMessage{result.Headline()}
	lines := append([]string{reason.Message}, result.DetailLines()...)
	added := junitCase{File: words.Printable(result.File), Name: words.Printable(result.Name), Output: strings.Join(lines, "\n")}
	switch result.Outcome {
	case Failed:
		added.Failure = reason
		s.Failures++
	case Error:
		added.Error = reason
		s.Errors++
	case Undecided, Warning, Skipped:
		added.Skipped = reason
		s.Skipped++
	}
	s.Cases = append(s.Cases, added)
}
