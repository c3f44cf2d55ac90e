package results

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/words"
)

// The types follow SARIF 2.1.0, of which they have the few fields that we fill.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver struct {
				Name  string      `json:"name"`
				Rules []sarifRule `json:"rules"`
			} `json:"driver"`
		} `json:"tool"`
		Invocations [1]struct {
			Successful    bool          `json:"executionSuccessful"`
			Notifications []sarifResult `json:"toolExecutionNotifications"`
		} `json:"invocations"`
		Results []sarifResult `json:"results"`
	}
	sarifRule struct {
		ID    string    `json:"id"`
		Short sarifText `json:"shortDescription"`
	}
	// A sarifResult with only a level and a message is also a notification.
	sarifResult struct {
		Rule         string            `json:"ruleId,omitzero"`
		Level        string            `json:"level"`
		Message      sarifText         `json:"message"`
		Locations    []sarifLocation   `json:"locations,omitzero"`
		Related      []sarifLocation   `json:"relatedLocations,omitzero"`
		Fingerprints map[string]string `json:"partialFingerprints,omitzero"`
	}
	sarifLocation struct {
		ID       int `json:"id,omitzero"`
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region struct {
				Line int `json:"startLine"`
			} `json:"region"`
		} `json:"physicalLocation"`
		Message sarifText `json:"message,omitzero"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
)

// WriteSARIF writes each finding that still holds as a result. The notes, the verdict, and whatever is an error
// or undecided become notifications, so that an empty list of results is not taken for more than it is.
func WriteSARIF(output io.Writer, report Report) error {
	var run sarifRun
	driver, invocation := &run.Tool.Driver, &run.Invocations[0]
	driver.Name, invocation.Successful = report.Command, true
	notify := func(level, text string) {
		invocation.Notifications = append(invocation.Notifications, sarifResult{Level: level, Message: sarifTextOf(text)})
	}
	copies := map[string]int{}
	for _, result := range report.Results {
		switch {
		case result.Outcome == Error || result.Outcome == Undecided:
			invocation.Successful = false
			notify("error", result.File+": "+result.Name+": "+result.Message)
		case result.Outcome != Passed && result.isFinding():
			run.Results = append(run.Results, sarifResultOf(result, copies))
			if rule := (sarifRule{result.Check.Name, sarifTextOf(result.Check.Meaning)}); !slices.Contains(driver.Rules, rule) {
				driver.Rules = append(driver.Rules, rule)
			}
		}
	}
	for _, note := range append(slices.Clone(report.Notes), report.Verdict) {
		notify("note", note)
	}
	const schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	text, err := json.Marshal(sarifLog{schema, "2.1.0", []sarifRun{run}}, jsontext.AllowInvalidUTF8(true))
	if err == nil {
		_, err = output.Write(append(text, '\n'))
	}
	return err
}

// sarifResultOf makes the fingerprint of the file and the name, so that it holds no line. Copies counts the
// results that have had the same ones.
func sarifResultOf(result Result, copies map[string]int) sarifResult {
	const mostRelated = 100 // GitHub shows no more
	written := sarifResult{Rule: result.Check.Name, Level: "warning", Locations: []sarifLocation{sarifLocationOf(result.Place)}}
	if result.Outcome == Failed {
		written.Level = "error"
	}
	written.Message = sarifTextOf(append([]string{result.Message}, result.DetailLines()...)...)
	var related []Citation
	if result.Related != nil {
		related = result.Related()
	}
	for index, citation := range related[:min(len(related), mostRelated)] {
		location := sarifLocationOf(citation.Place)
		location.ID, location.Message = index+1, sarifTextOf(citation.Text)
		written.Related = append(written.Related, location)
	}
	identity := uriOf(result.File) + "\n" + cmp.Or(result.Key, result.Name)
	copies[identity]++
	digest := sha256.Sum256([]byte(identity))
	written.Fingerprints = map[string]string{"finding/v1": fmt.Sprintf("%x:%d", digest[:16], copies[identity])}
	return written
}

// sarifLocationOf puts what has no line at the first, as review tools drop a result without one.
func sarifLocationOf(place Place) (location sarifLocation) {
	location.Physical.Artifact.URI = uriOf(place.File)
	location.Physical.Region.Line = max(place.Line, 1)
	return location
}

// uriOf names a file from the working directory if it is below it, since review tools start from a repository's root.
func uriOf(path string) string {
	if _, within, isInRevision := files.InRevision(path); isInRevision {
		path = within
	}
	if directory, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(directory, path); err == nil && filepath.IsLocal(relative) {
			path = relative
		}
	}
	address := url.URL{Path: filepath.ToSlash(filepath.Clean(path))}
	if filepath.IsAbs(path) {
		address.Scheme, address.Path = "file", "/"+strings.TrimPrefix(address.Path, "/")
	}
	return address.String()
}

// In a message of SARIF, {0} is a placeholder and [text](target) is a link.
var (
	sarifBraces   = strings.NewReplacer("{", "{{", "}", "}}")
	sarifBrackets = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

func sarifTextOf(lines ...string) sarifText {
	var printable []string
	for _, line := range lines {
		printable = append(printable, words.Printable(line))
	}
	text := sarifBraces.Replace(strings.Join(printable, "\n"))
	if strings.Contains(text, "](") {
		text = sarifBrackets.Replace(text)
	}
	return sarifText{text}
}
