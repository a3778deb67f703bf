"""What lets another site show ours: a chart to embed, and the picture beside a shared link."""
