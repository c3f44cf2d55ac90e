package main

import (
	"bytes"
	"fmt"
	"html"
)

// The picture's size, and the edges of the plotting area inside it.
const (
	plotWidth, plotHeight                    = 720, 400
	plotLeft, plotRight, plotTop, plotBottom = 70, 696, 56, 344
)

// The colours are Okabe and Ito's, and the dashes tell the curves apart without them.
var strokes = []struct{ colour, dashes string }{{"#0072b2", "6 4"}, {"#0072b2", "none"}, {"#d55e00", "none"}}

func plotX(density float64) float64 {
	return plotLeft + (density*1000-lowestDensity)/(highestDensity-lowestDensity)*(plotRight-plotLeft)
}

func plotY(share float64) float64 { return plotBottom - share*(plotBottom-plotTop) }

type drawing struct{ bytes.Buffer }

func (d *drawing) text(x, y float64, anchor, text string) {
	fmt.Fprintf(d, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", x, y, anchor, html.EscapeString(text))
}

func (d *drawing) segment(x1, y1, x2, y2 float64, style string) {
	fmt.Fprintf(d, `<path d="M%.1f %.1fL%.1f %.1f" %s/>`+"\n", x1, y1, x2, y2, style)
}

// plot draws on a card of its own. An image cannot know the colour of the page
// around it, so this is what keeps it legible on light and dark ones.
func plot(curves []curve) []byte {
	const title = "Random 3-CNF formulas that autarkies alone satisfy"
	var d drawing
	fmt.Fprintf(&d, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#24292f">`+"\n<title>%s</title>\n", plotWidth, plotHeight, title)
	fmt.Fprintf(&d, `<rect x="0.5" y="0.5" width="%d" height="%d" rx="8" fill="#fff" stroke="#d0d7de"/>`+"\n", plotWidth-1, plotHeight-1)
	fmt.Fprintf(&d, `<text x="%d" y="30" font-size="16" font-weight="bold">%s</text>`+"\n", plotLeft, title)
	d.axes()
	for index, each := range curves {
		d.curve(index, each)
	}
	d.WriteString("</svg>\n")
	return d.Bytes()
}

func (d *drawing) axes() {
	const grid = `stroke="#e4e8ec"`
	for percent := 0; percent <= 100; percent += 25 {
		y := plotY(float64(percent) / 100)
		d.segment(plotLeft, y, plotRight, y, grid)
		d.text(plotLeft-8, y+4, "end", fmt.Sprintf("%d%%", percent))
	}
	for density := lowestDensity; density <= highestDensity; density += 100 {
		x := plotX(float64(density) / 1000)
		d.segment(x, plotBottom, x, plotBottom+5, `stroke="#57606a"`)
		d.text(x, plotBottom+20, "middle", fmt.Sprintf("%.1f", float64(density)/1000))
	}
	d.text((plotLeft+plotRight)/2, plotBottom+42, "middle", "clauses for each variable")
	fmt.Fprintf(d, `<text transform="translate(20 %d) rotate(-90)" text-anchor="middle">share of %d formulas</text>`+"\n", (plotTop+plotBottom)/2, thresholdSamples)
	x := plotX(pureThreshold)
	d.segment(x, plotTop, x, plotBottom+5, `stroke="#57606a" stroke-dasharray="2 3"`)
	d.text(x+3, plotBottom+20, "middle", fmt.Sprint(pureThreshold))
}

func (d *drawing) curve(index int, c curve) {
	stroke := strokes[index%len(strokes)]
	style := fmt.Sprintf(`fill="none" stroke="%s" stroke-dasharray="%s" stroke-width="2" stroke-linejoin="round"`, stroke.colour, stroke.dashes)
	d.WriteString(`<polyline points="`)
	for _, each := range c.points {
		fmt.Fprintf(d, "%.1f,%.1f ", plotX(each.density), plotY(each.share))
	}
	fmt.Fprintf(d, `" %s/>`+"\n", style)
	x, y := float64(plotRight-200), float64(plotTop+18+18*index)
	d.segment(x, y, x+26, y, style)
	d.text(x+34, y+4, "start", c.label())
}
