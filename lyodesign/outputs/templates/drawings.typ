// The drawing sheets as one PDF. Each page is a picture of a sheet's lines, with its text set over
// the picture so that it can be searched. A text's fields are those of PageText in drawings/page.py.

#let data = json("data.json")
#set document(title: data.title + ": drawings", date: none)
#set page(paper: "a3", flipped: true, margin: 0mm)
#set text(font: "DejaVu Sans", ligatures: false, kerning: false, top-edge: "cap-height")

// The size of the font, as a multiple of the height of its capitals.
#let size-per-height = 1.37

// Each text is set in a box that is wider than the page, so that it never wraps.
#let box-width = 800mm

// For each alignment: where the text lies in its box, and the fraction of the box's width that lies
// to the left of the anchor.
#let alignments = (
  left: (side: left, fraction: 0),
  centre: (side: center, fraction: 0.5),
  right: (side: right, fraction: 1),
)

#let place-text(item) = {
  let (side, fraction) = alignments.at(item.align)
  let height = item.height * 1mm
  let letters = text(size: size-per-height * height, item.text)
  let boxed = box(width: box-width, height: height, align(side + bottom, letters))
  // The anchor is moved to the top left corner, and the text is turned about that corner. Typst's
  // own centre would not do, since it is misplaced for a box that is wider than the page.
  let anchored = move(dx: -fraction * box-width, dy: -height / 2, boxed)
  let turned = rotate(-item.angle * 1deg, origin: top + left, anchored)
  place(dx: item.x * 1mm, dy: item.y * 1mm, turned)
}

#for sheet in data.pages {
  page({
    place(image(sheet.picture, width: 100%))
    for item in sheet.texts {
      place-text(item)
    }
  })
}
