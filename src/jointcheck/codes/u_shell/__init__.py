"""Precast U-shell joints, after Nasrullah, Djauhari and Sitompul. A research method, not a code provision.

A `JointSet` and a concrete edition go in, and two calculations come out. Start at `joint.method_under`. These rows
stand beside the code's, so they can fail a joint but never pass one that the code fails.
"""
