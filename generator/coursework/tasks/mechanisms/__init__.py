"""Synthesis and kinematics of linkages."""
