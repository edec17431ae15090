"""From notebooks to a site or a report. Only this package needs Jupyter and Sphinx."""
