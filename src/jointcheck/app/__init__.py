"""`jointcheck app`: a page on this computer that edits a project folder's ordinary files, and shows their results.

Start at `server`, which guards the page, and `routes`, which lists its requests. `queries` answers those that read
and `changes` those that write. `library` holds the projects, and `project` checks the files in one project's `folder`.
`jobs` runs the long `tasks` in another process. The page itself is the ES modules in `web/`, from `web/main.js`.
"""
