package narrative

import (
	"embed"
	"html/template"
	"io"
	"strings"
)

//go:embed page
var pageFiles embed.FS

// WriteHTML writes one page that needs no network and no scripts.
func (e *Explanation) WriteHTML(output io.Writer) error {
	defined := glossary{}
	page, err := template.New("page.html").Funcs(template.FuncMap{
		"capital": capital, "mark": markOf, "style": styleOf, "join": strings.Join, "fields": strings.Fields,
		"openingTerms": func() []string { return defined.define(e.opening()) },
		"terms": func(s section) []string {
			return defined.define(s.prose() + strings.Join(each(s.Figures, func(f figure) string { return f.Title + " " + f.Caption }), " "))
		},
	}).ParseFS(pageFiles, "page/*")
	if err != nil {
		return err
	}
	return page.Execute(output, e)
}
