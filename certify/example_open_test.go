package certify_test

import (
	"context"
	"fmt"
	"log"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

func ExampleOpen() {
	file, err := certify.Open("testdata/utf16.cnf.gz", certify.OpenOptions{})
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	formula, err := cnf.Read(file, cnf.ReadOptions{Name: "utf16.cnf.gz"})
	if err != nil {
		log.Fatal(err)
	}
	archive, err := certify.Open("testdata/models.jsonl.zst", certify.OpenOptions{Streamed: true})
	if err != nil {
		log.Fatal(err)
	}
	defer archive.Close()
	report, err := proofs.Verify(context.Background(), formula, archive, proofs.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Tree.Models, report.Tree.End)
	// Output: 4 complete
}

func ExampleOpen_limit() {
	file, err := certify.Open("testdata/utf16.cnf.gz", certify.OpenOptions{MaxUnpacked: 10})
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	_, err = cnf.Read(file, cnf.ReadOptions{Name: "utf16.cnf.gz"})
	fmt.Println(err)
	// Output: utf16.cnf.gz:1: the gzip archive unpacks to more than the limit of 10 bytes; raise it with certify.OpenOptions.MaxUnpacked
}
