flow: {geometry: free-stream, intensity: 0.1, length_scale: 2}
inflow: {free_stream_velocity: 1, points: {ny: 6, nz: 6}, height: 6, interval: 1, duration: 5}
