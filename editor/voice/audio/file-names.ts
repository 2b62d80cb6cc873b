export const AUDIO_NAME = /\.(wave?|rf64|bwf|mp3|flac|og[ga]|opus|m4a|aac|aif[fc]?|webm|caf)$/i;
