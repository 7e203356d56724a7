"""Sets the analysis program's own joint ratios beside ours, and says what makes them differ.

The model's exported joint summary and the checked joints go in. The rows of program.csv come out, with the joints that
the program fails for no reason that can be repeated here. Start at `comparison.ProgramComparison`.
"""
