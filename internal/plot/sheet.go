package plot

import (
	"image/color"
	"slices"
	"unicode/utf8"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Lengths are in points.
const (
	textSize   vg.Length = 10.5
	pitch                = 0.61 * textSize // the room for one character
	lineHeight vg.Length = 14
	border     vg.Length = 12 // of the page, around all that is on it
)

// A sheet is a page of figures, and of texts above them.
type sheet struct {
	face    font.Face
	page    vg.Rectangle
	figures []figure
	texts   []text
}

// A figure is a path that is stroked if it has a width, and otherwise filled.
type figure struct {
	path   vg.Path
	color  color.Color
	width  vg.Length
	dashes []vg.Length
}

// A text is one line, and the room that it takes.
type text struct {
	line string
	room vg.Rectangle
}

func (p *sheet) fill(c color.Color, path vg.Path) { p.stroke(c, 0, path) }

func (p *sheet) stroke(c color.Color, width vg.Length, path vg.Path, dashes ...vg.Length) {
	if len(path) > 0 {
		p.figures = append(p.figures, figure{path: path, color: c, width: width, dashes: dashes})
	}
}

func (p *sheet) dash(c color.Color, width vg.Length, path vg.Path) { p.stroke(c, width, path, 4, 3) }

func width(line string) vg.Length { return pitch * vg.Length(utf8.RuneCountInString(line)) }

// beside returns a line as a text beside a point. dx and dy go from -1, for left of
// and below the point, to 1.
func beside(line string, at vg.Point, dx, dy vg.Length) text {
	size := vg.Point{X: width(line), Y: textSize}
	corner := vg.Point{X: at.X + size.X*(dx-1)/2, Y: at.Y + size.Y*(dy-1)/2}
	return text{line, vg.Rectangle{Min: corner, Max: corner.Add(size)}}
}

// write adds a text, and makes the page large enough for it.
func (p *sheet) write(t text) {
	p.texts = append(p.texts, t)
	r := grown(t.room, border)
	p.page.Min = vg.Point{X: min(p.page.Min.X, r.Min.X), Y: min(p.page.Min.Y, r.Min.Y)}
	p.page.Max = vg.Point{X: max(p.page.Max.X, r.Max.X), Y: max(p.page.Max.Y, r.Max.Y)}
}

// addNotes adds paragraphs at the foot of the page, from a left margin and of at most that width.
func (p *sheet) addNotes(notes []string, left, width vg.Length) {
	if len(notes) > 0 {
		p.page.Min.Y -= lineHeight / 2
	}
	for _, note := range notes {
		p.writeBelow(note, left, width)
	}
}

// addTable adds entries at the foot of the page, in as many columns as fit that width.
func (p *sheet) addTable(entries []string, left, total vg.Length) {
	var column vg.Length
	for _, entry := range entries {
		column = max(column, width(entry)+3*pitch)
	}
	if 2*column > total || len(entries) == 0 {
		p.addNotes(entries, left, total)
		return
	}
	p.page.Min.Y -= lineHeight / 2
	for row := range slices.Chunk(entries, int(total/column)) {
		y := p.page.Min.Y + border - lineHeight
		for i, entry := range row {
			p.write(beside(entry, vg.Point{X: left + column*vg.Length(i), Y: y}, 1, 1))
		}
	}
}

func (p *sheet) writeBelow(paragraph string, left, width vg.Length) {
	columns := int(width / pitch)
	for rest := []rune(paragraph); len(rest) > 0; {
		end := min(len(rest), columns)
		for i := end - 1; len(rest) > columns && i > columns/3; i-- {
			if rest[i] == ' ' {
				end = i + 1
				break
			}
		}
		p.write(beside(string(rest[:end]), vg.Point{X: left, Y: p.page.Min.Y + border - lineHeight}, 1, 1))
		rest = rest[end:]
	}
}

func (p *sheet) paint(c vg.Canvas) {
	const descent = textSize / 5
	c.Translate(p.page.Min.Scale(-1))
	c.SetColor(paperColor)
	c.Fill(p.page.Path())
	for _, f := range p.figures {
		c.SetColor(f.color)
		if f.width == 0 {
			c.Fill(f.path)
			continue
		}
		c.SetLineDash(f.dashes, 0)
		c.SetLineWidth(f.width)
		c.Stroke(f.path)
	}
	c.SetColor(inkColor)
	for _, t := range p.texts {
		c.FillString(p.face, t.room.Min.Add(vg.Point{Y: descent}), t.line)
	}
}
