"""`schedlib export`: the course as a static site, with a slide deck per lesson."""
