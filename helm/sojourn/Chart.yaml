apiVersion: v2
name: sojourn
description: Markov decision processes, solved as a service, with proven bounds
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.21.0-0"
