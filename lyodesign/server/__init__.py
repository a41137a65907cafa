"""The live page of `lyodesign serve`, which runs the same pipeline as the command line.

`app` is the web server. It passes each of the page's commands to the `workbench`, which edits the
`document` and orders work from the `engine`. The state that goes back is defined in `messages`.
"""
