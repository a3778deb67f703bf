"""The paper's conclusions beside New South Wales."""
