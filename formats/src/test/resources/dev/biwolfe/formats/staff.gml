graph [
  multigraph 1
  node [
    id 0
    label "Ann &#38; Co"
    team "red"
  ]
  node [
    id 1
    label "Zo&#235;"
    team "blue"
  ]
  node [
    id 2
    label "cy"
  ]
  node [
    id 3
    label "di"
    team "red"
  ]
  edge [
    source 0
    target 1
    key 0
    layer "work"
    weight 0.5
  ]
  edge [
    source 0
    target 1
    key 1
    layer "lunch"
  ]
  edge [
    source 1
    target 2
    key 0
    layer "work"
    weight 2.0
  ]
]
