#let report = json("data.json")
#let (green, red, soft) = (rgb("#23794b"), rgb("#b2182b"), rgb("#5b6775"))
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

#let picture(it) = block(breakable: false)[
  #if it.file != none { image(it.file, width: 100%) } else { text(soft)[Not drawn: no working OpenGL.] }
  #text(7pt, soft, it.caption)
]

#let bars(it) = table(
  columns: (1fr, auto, auto, 24mm, auto),
  align: (left, right, right, left + horizon, right),
  table.header(..("Check", "Demand", "Limit", "Utilisation", "").map(strong)),
  ..it.bars.map(bar => {
    let colour = if bar.passed { green } else { red }
    let ink(body) = if bar.passed { body } else { text(red, strong(body)) }
    (
      table.cell(breakable: false)[#ink(bar.name) \ #text(6.5pt, soft, bar.basis)],
      ink(bar.demand),
      ink(bar.limit),
      if bar.utilisation == none [] else { box(width: 100%, height: 6pt, fill: luma(238))[
        #place(box(width: 80% * calc.clamp(bar.utilisation, 0, 1.25), height: 6pt, fill: colour))
        #place(dx: 80%, dy: -2pt, line(angle: 90deg, length: 10pt))
      ] },
      ink(bar.used + if bar.passed { "" } else { " FAIL" }),
    )
  }).flatten(),
)

#let rows(it) = {
  let count = it.rows.at(0, default: it.heading).len()
  if it.title != "" { block(sticky: true, above: 12pt, below: 4pt, strong(it.title)) }
  set text(7.2pt) if it.folded
  block(breakable: it.rows.len() > 12, table(
    columns: if it.folded { (2.5fr, 3fr, 3fr, 1.7fr) } else { count },
    align: (x, y) => if x in it.figures { right } else { left },
    ..if it.heading.len() > 0 { (table.header(..it.heading.map(strong)),) },
    ..it.rows.flatten().map(cell => table.cell(breakable: false, cell)),
  ))
}

#text(18pt, strong(report.title)) \
#text(soft)[Calculation note]
#let colour = if not report.passed { red } else if report.restricted { rgb("#8a4b00") } else { green }
#block(width: 100%, inset: 8pt, radius: 3pt, fill: colour.lighten(88%), text(10pt, colour)[
  #strong(if report.passed { "PASS" } else { "FAIL" }) #h(6pt) #report.verdict
])
#text(7pt, soft)[#strong[Not checked.] #report.not_checked.join(". ").]
#table(columns: (auto, 1fr), ..report.figures.map(row => (text(soft, row.at(0)), row.at(1))).flatten())
#align(center, block(width: 82%, align(left, picture(report.machine))))
#for note in report.notes { block(inset: (left: 6pt, y: 2pt), stroke: (left: 2pt + orange), note) }
#text(7pt, soft, report.footer)
#v(4pt)
#grid(columns: (1fr, 1fr, 1fr), gutter: 12pt, ..("Prepared", "Checked", "Date").map(label => block(
  width: 100%, height: 24pt, stroke: (bottom: 0.5pt), text(7pt, soft, label),
)))
#context if here().page() == 1 { pagebreak(weak: true) }

#for section in report.sections {
  heading(section.title)
  for it in section.blocks {
    if it.kind == "paragraph" { block(sticky: true, it.text) }
    else if it.kind == "bars" { bars(it) }
    else if it.kind == "table" { rows(it) }
    else { grid(columns: it.pictures.map(_ => 1fr), gutter: 8pt, ..it.pictures.map(picture)) }
  }
}
