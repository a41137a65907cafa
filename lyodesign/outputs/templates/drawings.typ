#let data = json("data.json")
#set document(title: data.title + ": drawings", date: none)
#set page(paper: "a3", flipped: true, margin: 0mm)
#for name in data.pages {
  page(image(name, width: 100%))
}
