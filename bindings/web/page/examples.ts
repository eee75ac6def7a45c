// The examples, each as the parts of a link. The page opens with the first.

export const EXAMPLES: Record<string, Record<string, string>> = {
  "a+b(b|bab)": { command: "factor", input: "a+b(b|bab)" },
  Passphrases: { command: "check", input: "sun\nsunset\nset\nsetup\nup\nupset\nmoon" },
  "Huffman table": { command: "sync", input: "{00, 01, 10, 110, 111}" },
  "Sample sheet": { command: "distance", input: "[Data]\nSample_ID,index\nliver,ACGTACGT\nlung,ACGTTCGA\nskin,GGCATTCG" },
  Routes: { command: "overlap", input: "/users/:id\n/users/new\n/files/*path", syntax: "route" },
  "Slow regex": { command: "ambiguity", input: "([a-z]+ ?)+;" },
  Fields: { command: "fields", input: "[a-z]+\n_?\n[a-z0-9]+" },
  "Code table": { command: "decode", input: "symbol,word\na,0\nn,10\nb,11", names: "symbol", message: "110100100" },
  Morse: { command: "decode", input: "{., -, .-, -.}", message: ".-." },
};
