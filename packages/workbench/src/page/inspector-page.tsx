import { render, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Inspector } from './inspector/inspector.js';
import { Frame } from './ui/frame.js';

function InspectorPage(): VNode {
  const [text, setText] = useState('');
  return (
    <Frame name="inspector" bar={<p class="identity quiet">This page cannot connect to anything.</p>}>
      <Inspector text={text} setText={setText} />
    </Frame>
  );
}

render(<InspectorPage />, document.body);
