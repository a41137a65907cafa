// The report as a PDF. `report` is a Document of report/document.py, as JSON.
#let report = json("data.json")

#let green = rgb("#23794b")
#let amber = rgb("#8a4b00")
#let red = rgb("#b2182b")
#let soft = rgb("#5b6775")

// A check's limit is marked here on its bar's track, which leaves room to show a failure.
#let limit-mark = 80%
// A longer table than this may run on to the next page.
#let most-unbroken-rows = 12

#set document(title: report.title + ": calculation note", date: none)
#set text(font: "DejaVu Sans", size: 8.5pt)
#set page(
  paper: "a4",
  margin: (x: 18mm, y: 20mm),
  footer: context text(7pt, soft)[#report.title #h(1fr) #counter(page).display("1 of 1", both: true)],
)
#set heading(numbering: "1")
#show heading: set block(above: 16pt, below: 8pt)
#set table(stroke: (x, y) => (bottom: 0.4pt + luma(205)), inset: (x: 5pt, y: 3.2pt))

// The kinds of block

#let captioned(picture) = block(breakable: false)[
  #image(picture.file, width: 100%)
  #text(7pt, soft, picture.caption)
]

#let side-by-side(pictures) = grid(
  columns: (1fr,) * pictures.len(),
  gutter: 8pt,
  ..pictures.map(captioned),
)

#let utilisation-bar(bar) = box(width: 100%, height: 6pt, fill: luma(238))[
  #let length = calc.clamp(limit-mark * bar.utilisation / 100%, 0, 1) * 100%
  #place(box(width: length, height: 6pt, fill: if bar.passed { green } else { red }))
  #place(dx: limit-mark, dy: -2pt, line(angle: 90deg, length: 10pt))
]

#let check-cells(bar) = {
  let marked(body) = if bar.passed { body } else { text(red, strong(body)) }
  (
    table.cell(breakable: false)[#marked(bar.name) \ #text(6.5pt, soft, bar.basis)],
    marked(bar.demand),
    marked(bar.limit),
    if bar.utilisation == none [] else { utilisation-bar(bar) },
    marked(if bar.passed { bar.label } else { bar.label + " FAIL" }),
  )
}

#let checks-table(bars) = table(
  columns: (1fr, auto, auto, 24mm, auto),
  align: (left, right, right, left + horizon, right),
  table.header(..("Check", "Demand", "Limit", "Utilisation", "").map(strong)),
  ..bars.map(check-cells).flatten(),
)

#let titled-table(contents) = {
  let column-count = contents.rows.at(0, default: contents.heading).len()
  let header = if contents.heading.len() > 0 { (table.header(..contents.heading.map(strong)),) } else { () }
  if contents.title != "" { block(sticky: true, above: 12pt, below: 4pt, strong(contents.title)) }
  set text(7.2pt) if contents.is_calculation
  block(breakable: contents.rows.len() > most-unbroken-rows, table(
    columns: if contents.is_calculation { (2.5fr, 3fr, 3fr, 1.7fr) } else { column-count },
    align: (x, y) => if x in contents.number_columns { right } else { left },
    ..header,
    ..contents.rows.flatten().map(cell => table.cell(breakable: false, cell)),
  ))
}

// The first page

#text(18pt, strong(report.title)) \
#text(soft)[Calculation note]
#let verdict-colour = if not report.passed { red } else if report.restricted { amber } else { green }
#block(width: 100%, inset: 8pt, radius: 3pt, fill: verdict-colour.lighten(88%), text(10pt, verdict-colour)[
  #strong(if report.passed { "PASS" } else { "FAIL" }) #h(6pt) #report.verdict
])
#text(7pt, soft)[#strong[Not checked.] #report.not_checked.join(". ").]
#grid(
  columns: (3fr, 2fr),
  gutter: 8pt,
  align: (top, horizon),
  table(columns: (auto, 1fr), ..report.key_figures.map(each => (text(soft, each.label), each.text)).flatten()),
  captioned(report.machine),
)
#for note in report.notes { block(inset: (left: 6pt, y: 2pt), stroke: (left: 2pt + orange), note) }
#text(7pt, soft, report.footer)
#v(4pt)
#let line-to-sign(label) = block(width: 100%, height: 24pt, stroke: (bottom: 0.5pt), text(7pt, soft, label))
#grid(columns: (1fr, 1fr, 1fr), gutter: 12pt, ..("Prepared", "Checked", "Date").map(line-to-sign)) <signatures>
// If the first page has run over, the chapters follow on from it.
#context if locate(<signatures>).page() == 1 { pagebreak(weak: true) }

// The chapters

#for chapter in report.chapters {
  heading(chapter.title)
  for each in chapter.blocks {
    if each.kind == "paragraph" { block(sticky: true, each.text) }
    else if each.kind == "bars" { checks-table(each.bars) }
    else if each.kind == "table" { titled-table(each) }
    else { side-by-side(each.pictures) }
  }
}
