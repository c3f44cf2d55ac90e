// Package archive keeps runs in a folder that the verifier can check by itself, with no git
// and no flags. docs/reference/archive.md specifies the format, which every later release must read.
//
// A record is a claim, and no proof. It is read as untrusted text: it names files only by
// their digests, and its answers count only once their certificates have been checked.
package archive

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

const (
	statementType = "https://in-toto.io/Statement/v1"
	predicateType = "https://github.com/satcert/satcert/archive/v1"

	filesFolder   = "files"
	recordsFolder = "records"
	// A run works in a folder whose name starts with draftPrefix, and its record waits there as draftRecord.
	draftPrefix = "unfinished-"
	draftRecord = "record.json"

	longestRecord = 256 << 20
)

// A Digest is the SHA-256 of a file's bytes, in lower-case hexadecimal.
type Digest string

func digestOf(text []byte) Digest {
	sum := sha256.Sum256(text)
	return Digest(hex.EncodeToString(sum[:]))
}

func (d Digest) isValid() bool {
	return len(d) == 2*sha256.Size && strings.Trim(string(d), "0123456789abcdef") == ""
}

// path is where an archive keeps the file.
func (d Digest) path() string { return filesFolder + "/" + string(d) }

// A record is an in-toto Statement about one run.
type record struct {
	Type          string    `json:"_type"`
	Subject       []subject `json:"subject"`
	PredicateType string    `json:"predicateType"`
	Predicate     predicate `json:"predicate"`
}

type subject struct {
	Name   string `json:"name"`
	Digest struct {
		SHA256 Digest `json:"sha256"`
	} `json:"digest"`
}

type predicate struct {
	Version string  `json:"version"`
	Command string  `json:"command"`
	Entries []Entry `json:"entries"`
	// Attachments are the run's inputs that no entry reads, such as the claims of an audit.
	Attachments []Input `json:"attachments,omitzero"`
}

// An Entry is one question, with its answer and the proof of that.
type Entry struct {
	// Claim is what an audit has judged by this certificate, whichever way. It is a label, and is not checked.
	Claim   string `json:"claim,omitzero"`
	Formula Input  `json:"formula"`
	// Against is the old version, if two are compared.
	Against *Input `json:"against,omitzero"`
	// Flags are written as the verifier takes them, each as --name or --name=value.
	Flags       []string `json:"flags"`
	Certificate Digest   `json:"certificate"`
	// AgainstCertificate is set if the old version has a certificate of its own, as in a lint of two versions.
	AgainstCertificate Digest `json:"against_certificate,omitzero"`
	Answer             Answer `json:"answer"`
}

// An Input is a file that a run has read. Its name is a label, which is never opened.
type Input struct {
	Name   string `json:"name"`
	SHA256 Digest `json:"sha256"`
	Commit string `json:"commit,omitzero"`
	// Imports are listed by their paths from the folder of this file.
	Imports map[string]Input `json:"imports,omitzero"`
}

// Label is the name, with the commit for which its revision stood.
func (i Input) Label() string {
	if i.Commit == "" {
		return Word(i.Name)
	}
	return fmt.Sprintf("%s (%s)", Word(i.Name), Word(fmt.Sprintf("%.12s", i.Commit)))
}

// Word quotes a record's text where it could be taken for more of the question, or for the start of the answer.
func Word(text string) string {
	if text == "" || strings.ContainsFunc(text, unicode.IsSpace) || strings.HasSuffix(text, ":") {
		return strconv.Quote(text)
	}
	return text
}

// subjects returns the input and its imports.
func (i *Input) subjects() []subject {
	if i == nil {
		return nil
	}
	all := []subject{{Name: i.Name}}
	all[0].Digest.SHA256 = i.SHA256
	for _, imported := range i.Imports {
		all = append(all, imported.subjects()...)
	}
	return all
}

// subjects returns every input once, in the order of their names.
func (p predicate) subjects() (all []subject) {
	for _, entry := range p.Entries {
		all = append(all, entry.Formula.subjects()...)
		all = append(all, entry.Against.subjects()...)
	}
	for _, attachment := range p.Attachments {
		all = append(all, attachment.subjects()...)
	}
	slices.SortFunc(all, func(a, b subject) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Digest.SHA256, b.Digest.SHA256))
	})
	return slices.Compact(all)
}

// A part is a file that a record needs.
type part struct {
	digest Digest
	label  string
}

func (p predicate) parts() (all []part) {
	for _, input := range p.subjects() {
		all = append(all, part{input.Digest.SHA256, input.Name})
	}
	for _, entry := range p.Entries {
		all = append(all, part{entry.Certificate, "the certificate of " + entry.Formula.Name})
		if entry.AgainstCertificate != "" {
			all = append(all, part{entry.AgainstCertificate, "the certificate of the old version of " + entry.Formula.Name})
		}
	}
	return all
}

// text holds no time and no name of a machine, so that the same run gives the same record.
func (p predicate) text() ([]byte, error) {
	statement := record{statementType, p.subjects(), predicateType, p}
	text, err := json.Marshal(statement, json.Deterministic(true), jsontext.AllowInvalidUTF8(true), jsontext.WithIndent("  "))
	if err == nil && len(text) >= longestRecord {
		err = errLongRecord
	}
	return append(text, '\n'), err
}

var errLongRecord = fmt.Errorf("the record is longer than %d MiB, which is the limit", longestRecord>>20)

// recordName ends in the record's own digest, so that a change to it shows.
func recordName(command string, text []byte) string {
	return fmt.Sprintf("%s/%s-%s.json", recordsFolder, command, digestOf(text))
}

// parseRecord refuses a field that it does not know, as that may change what the others mean.
func parseRecord(text []byte) (*predicate, error) {
	var heading struct {
		Type          string `json:"_type"`
		PredicateType string `json:"predicateType"`
	}
	if err := json.Unmarshal(text, &heading); err != nil {
		return nil, fmt.Errorf("the record is malformed: %w", err)
	}
	if heading.Type != statementType || heading.PredicateType != predicateType {
		return nil, fmt.Errorf("this is not an in-toto Statement of the type %s; if a later satcert wrote it, upgrade the verifier", predicateType)
	}
	var statement record
	if err := json.Unmarshal(text, &statement, json.RejectUnknownMembers(true)); err != nil {
		return nil, fmt.Errorf("the record is malformed: %w", err)
	}
	return &statement.Predicate, statement.validate()
}

func (r record) validate() error {
	if len(r.Predicate.Entries) == 0 {
		return errors.New("the record has no entry")
	}
	if command := r.Predicate.Command; command == "" || strings.Trim(command, "abcdefghijklmnopqrstuvwxyz") != "" {
		return fmt.Errorf("the record has %.80q for its command, which is not one word", command)
	}
	// A signature is looked up by the subjects, so they must be the files that the answers are about.
	if !slices.Equal(r.Subject, r.Predicate.subjects()) {
		return errors.New("the record's subjects are not the inputs that its predicate lists")
	}
	for _, needed := range r.Predicate.parts() {
		if !needed.digest.isValid() {
			return fmt.Errorf("the record has %.80q for %s, which is no SHA-256", needed.digest, needed.label)
		}
	}
	for _, entry := range r.Predicate.Entries {
		if entry.AgainstCertificate != "" && entry.Against == nil {
			return errors.New("the record has a certificate of an old version, and no such version")
		}
	}
	return nil
}
