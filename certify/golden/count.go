package golden

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
)

func readCount(reader *certificate.Reader, header certificate.Document) reading {
	for {
		line, err := reader.CountLine()
		if err != nil {
			return reading{}
		}
		if line.End != "" {
			return reading{document: header, end: certificate.TreeLine{End: line.End, Models: line.Models}}
		}
	}
}

func (f *factFinder) OnCount(d *certificate.Count) {
	models, projection := string(f.end.Models), "none"
	if f.end.End != certificate.EndComplete {
		models = "not all counted" // a lower bound depends on the order of splitting
	}
	if d.Projection != nil {
		projection = fmt.Sprint(d.Projection)
	}
	f.add("the projection", projection)
	f.add("the count", models)
}
